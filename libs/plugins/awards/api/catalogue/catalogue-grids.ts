import { Injectable } from '@nestjs/common';
import { branchColumn } from '@chancery/branches/api';
import {
  type Actor,
  Contributes,
  type Grid,
  type GridColumn,
  type GridDefinition,
  GRIDS,
  type Sql,
  sql,
} from '@chancery/platform';
import { AwardAbilities } from '../award-abilities';
import { AWARD_TABLES } from './award';

const relation = (key: string, label: string, alias: string, table: string): GridColumn => ({
  key,
  label,
  type: 'relation',
  value: sql.raw(`${alias}.public_id`),
  display: sql.raw(`${alias}.name::text`),
  options: sql.raw(`SELECT public_id AS value, name::text AS label FROM ${table} WHERE deleted IS NULL`),
});
export const AWARD_COLUMN = relation('award_id', 'Award', 'w', 'awards_awards');
export const DOMAIN_COLUMN = relation('domain_id', 'Domain', 'd', 'awards_domains');
export const LEVEL_COLUMN = relation('level_id', 'Level', 'l', 'awards_levels');

/** What the three lists share: a name, and for managers the actions. */
function catalogueGrid(actor: Actor, from: Sql, alias: string, columns: GridColumn[], deletable: Sql): GridDefinition {
  const row = sql.raw(alias);
  const manages = sql.raw(String(actor.can(AwardAbilities.manage)));
  return {
    from,
    where: sql`${row}.deleted IS NULL`,
    id: sql`${row}.public_id`,
    tieBreak: sql`${row}.id`,
    columns: [
      { key: 'name', label: 'Name', type: 'string', value: sql`${row}.name::text`, searchable: true, required: true },
      ...columns,
    ],
    actions: { edit: manages, delete: sql`${manages} AND ${deletable}` },
    exportWhere: () => sql`TRUE`,
    sort: [{ field: 'name', direction: 'asc' }],
  };
}

function groupingGrid(actor: Actor, table: string, column: string, columns: GridColumn[] = []): GridDefinition {
  const awards = sql.raw(`(SELECT count(*) FROM awards_awards WHERE ${column} = g.id AND deleted IS NULL)`);
  return catalogueGrid(
    actor,
    sql.raw(`${table} g`),
    'g',
    [...columns, { key: 'award_count', label: 'Awards', type: 'integer', value: awards }],
    sql`${awards} = 0`,
  );
}

@Injectable()
@Contributes(GRIDS)
export class AwardsGrid implements Grid {
  readonly key = 'Awards.index.main';
  readonly title = 'Awards';
  readonly access = 'signed-in';
  readonly exportAbility = AwardAbilities.export;

  define(actor: Actor): GridDefinition {
    const columns: GridColumn[] = [
      { key: 'abbreviation', label: 'Short name', type: 'string', value: sql`w.abbreviation`, searchable: true },
      DOMAIN_COLUMN,
      LEVEL_COLUMN,
      branchColumn('b', { label: 'Given by' }),
      {
        key: 'specialties',
        label: 'Specialties',
        type: 'string',
        value: sql`NULLIF(array_to_string(w.specialties, ', '), '')`,
        hidden: true,
      },
      { key: 'description', label: 'Description', type: 'string', value: sql`w.description`, hidden: true },
    ];
    const grid = catalogueGrid(actor, AWARD_TABLES, 'w', columns, sql`TRUE`);
    return { ...grid, actions: { ...grid.actions, steps: grid.actions!.edit! } };
  }
}

@Injectable()
@Contributes(GRIDS)
export class AwardDomainsGrid implements Grid {
  readonly key = 'AwardDomains.index.main';
  readonly title = 'Award domains';
  readonly access = 'signed-in';
  readonly exportAbility = AwardAbilities.export;

  define(actor: Actor): GridDefinition {
    return groupingGrid(actor, 'awards_domains', 'domain_id');
  }
}

@Injectable()
@Contributes(GRIDS)
export class AwardLevelsGrid implements Grid {
  readonly key = 'AwardLevels.index.main';
  readonly title = 'Award levels';
  readonly access = 'signed-in';
  readonly exportAbility = AwardAbilities.export;

  define(actor: Actor): GridDefinition {
    const columns: GridColumn[] = [
      { key: 'position', label: 'Rank', type: 'integer', value: sql`g.position` },
      { key: 'restricted', label: 'Restricted', type: 'boolean', value: sql`cardinality(g.permission_ids) > 0` },
    ];
    return {
      ...groupingGrid(actor, 'awards_levels', 'level_id', columns),
      sort: [{ field: 'position', direction: 'asc' }],
    };
  }
}
