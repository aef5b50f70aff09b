import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  type Grid,
  type GridColumn,
  type GridDefinition,
  GRIDS,
  sql,
} from '@chancery/platform';
import { OperationsAbilities } from '../operations-abilities';
import { AuditGrid } from './audit-grid';
import { AuditView, ENTRIES_AS_HEADS, SAME_COMMAND } from './audit-view';

const PARTS_NAMED = 100;
/** The page shows these beside the action. A file has a column for each. */
const IN_ACTION_CELL = ['entity_type', 'label'];

/** The log with one line for each command: the first of its entries that the reader sees and the filters choose. */
@Injectable()
@Contributes(GRIDS)
export class CommandsGrid implements Grid {
  readonly key = 'AuditLog.commands.main';
  readonly title = 'Audit log';
  readonly access = [OperationsAbilities.viewAudit];
  readonly exportAbility = OperationsAbilities.exportAudit;

  constructor(
    private readonly entries: AuditGrid,
    private readonly view: AuditView,
  ) {}

  define(actor: Actor): GridDefinition {
    const { visible, person } = this.view.of(actor);
    const entries = this.entries.define(actor);
    const parts = sql`audit_log a WHERE ${SAME_COMMAND} AND ${visible}`;
    const summary = { sortable: false, filterable: false } as const;
    const people: GridColumn = {
      ...summary,
      key: 'people',
      label: 'About',
      width: '15rem',
      type: 'string',
      value: sql`(SELECT array_to_string(names[1:2], ', ') || CASE WHEN cardinality(names) > 2 THEN ' and others' ELSE '' END
        FROM (SELECT array_agg(name ORDER BY place) AS names FROM (SELECT name, min(id) AS place
          FROM (SELECT a.id, ${person('sca_name')} AS name FROM ${parts} AND a.id >= head.id ORDER BY a.id LIMIT ${PARTS_NAMED}) part
          WHERE name IS NOT NULL GROUP BY name) named) listed)`,
      exportValue: person('sca_name'),
      searchable: person('search_name'),
    };
    const size: GridColumn = {
      ...summary,
      key: 'parts',
      label: 'Changes',
      type: 'integer',
      value: sql`(SELECT count(*) FROM ${parts})`,
      align: 'left',
      exported: 'never',
    };
    return {
      ...entries,
      from: ENTRIES_AS_HEADS,
      // Looking back only as far as the nearest match keeps a command of any size linear.
      standsForOthers: (
        chosen,
      ) => sql`(SELECT a.id FROM audit_log a WHERE ${SAME_COMMAND} AND a.id < head.id AND ${chosen}
        ORDER BY a.at DESC, a.id DESC LIMIT 1) IS NULL`,
      mayMatch: (pattern) => sql`${this.view.worded(pattern)} UNION ALL (${this.view.aboutNamed(pattern)})`,
      countsAhead: 1000,
      columns: entries.columns.flatMap((column): GridColumn[] => {
        if (column.key === 'fields') return [people, size];
        if (column.key === 'action') return [{ ...column, width: '14rem' }];
        if (!IN_ACTION_CELL.includes(column.key)) return [column];
        return [
          { ...column, hidden: true, exported: 'never' },
          { ...column, key: `exported_${column.key}`, searchable: false, exported: 'only' },
        ];
      }),
    };
  }
}
