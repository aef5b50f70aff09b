import { Injectable } from '@nestjs/common';
import {
  type Actor,
  type AuditEntry,
  Contributes,
  Database,
  type Grid,
  type GridDefinition,
  GRIDS,
  sql,
  unique,
} from '@chancery/platform';
import { OperationsAbilities } from '../operations-abilities';
import { AuditView } from './audit-view';

const spoken = (value: unknown) =>
  value == null ? '(empty)' : typeof value === 'string' ? value : JSON.stringify(value);

function describe({ before, after }: Pick<AuditEntry, 'before' | 'after'>): string[] {
  return unique(Object.keys({ ...before, ...after })).map(
    (field) => `${field}: ${[before, after].flatMap((values) => (values ? spoken(values[field]) : [])).join(' → ')}`,
  );
}

@Injectable()
@Contributes(GRIDS)
export class AuditGrid implements Grid {
  readonly key = 'AuditLog.index.main';
  readonly title = 'Audit log';
  readonly access = [OperationsAbilities.viewAudit];
  readonly exportAbility = OperationsAbilities.exportAudit;

  constructor(
    private readonly db: Database,
    private readonly view: AuditView,
  ) {}

  define(actor: Actor): GridDefinition {
    const { visible, shows, before, after } = this.view.of(actor);
    const tables = [...this.db.dataSource.entityMetadatas.map(({ tableName }) => tableName), 'grids', 'cache'];
    return {
      from: sql`audit_log a`,
      where: visible,
      mayMatch: (pattern) => this.view.worded(pattern),
      id: sql`a.id`,
      tieBreak: sql`a.id`,
      columns: [
        { key: 'at', label: 'When', type: 'datetime', value: sql`a.at`, required: true },
        { key: 'actor_name', label: 'Who', type: 'string', value: sql`a.actor_name`, searchable: true },
        {
          key: 'actor_kind',
          label: 'Kind of actor',
          type: 'string',
          value: sql`a.actor_kind`,
          options: ['member', 'service', 'system', 'anonymous'],
          hidden: true,
        },
        { key: 'action', label: 'Action', type: 'string', value: sql`a.action`, searchable: sql`a.action` },
        {
          key: 'entity_type',
          label: 'Kind of record',
          type: 'string',
          value: sql`a.entity_type`,
          options: unique(tables).sort(),
        },
        { key: 'entity_id', label: 'Record number', type: 'integer', value: sql`a.entity_id`, hidden: true },
        {
          key: 'label',
          label: 'Record',
          type: 'string',
          value: sql`a.label`,
          searchable: true,
          visibleWhere: shows(sql`'label'`),
        },
        {
          key: 'fields',
          label: 'Changes',
          type: 'string',
          value: sql`(SELECT CASE WHEN count(*) > 2 THEN count(*) || ' fields' ELSE string_agg(name, ', ') END
            FROM jsonb_object_keys(coalesce(${after}, ${before})) AS name)`,
          sortable: false,
          filterable: false,
          subRow: async (id) =>
            describe(
              (await this.db.first(
                sql`SELECT ${before} AS before, ${after} AS after FROM audit_log a WHERE a.id = ${id}`,
              ))!,
            ),
        },
        { key: 'reason', label: 'Reason', type: 'string', value: sql`a.reason`, visibleWhere: shows(sql`'reason'`) },
        { key: 'before', label: 'Before', type: 'json', value: before, hidden: true, sortable: false },
        { key: 'after', label: 'After', type: 'json', value: after, hidden: true, sortable: false },
      ],
      sort: [{ field: 'at', direction: 'desc' }],
    };
  }
}
