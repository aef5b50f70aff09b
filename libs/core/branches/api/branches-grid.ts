import { Injectable } from '@nestjs/common';
import {
  Contributes,
  type Grid,
  type GridColumn,
  type GridDefinition,
  GRIDS,
  nameColumn,
  sql,
} from '@chancery/platform';
import { BRANCH_TYPES, BranchAbilities } from './branch';

/** The branch column of any grid that joins `branches` under this alias. */
export function branchColumn(alias = 'b', overrides: Partial<GridColumn> = {}): GridColumn {
  const key = overrides.key ?? 'branch_id';
  return {
    key,
    label: 'Branch',
    type: 'relation',
    value: sql.raw(`${alias}.public_id`),
    display: sql.raw(`${alias}.name::text`),
    link: `/branches/{${key}}`,
    within: (ids) => sql`${sql.raw(alias)}.id = ANY(ARRAY(
      WITH RECURSIVE below AS (SELECT id FROM branches WHERE public_id = ANY(${ids}::text[])
        UNION SELECT child.id FROM branches child JOIN below ON child.parent_id = below.id)
      SELECT id FROM below))`,
    options: sql`SELECT public_id AS value, name::text AS label FROM branches`,
    ...overrides,
  };
}

@Injectable()
@Contributes(GRIDS)
export class BranchesGrid implements Grid {
  readonly key = 'Branches.index.main';
  readonly title = 'Branches';
  readonly access = 'signed-in';
  readonly exportAbility = BranchAbilities.export;

  define(): GridDefinition {
    return {
      from: sql`branches b LEFT JOIN branches parent ON parent.id = b.parent_id`,
      where: sql`TRUE`,
      id: sql`b.public_id`,
      tieBreak: sql`b.id`,
      exportWhere: (reach) => reach.sql('b.id'),
      columns: [
        nameColumn('b', { link: '/branches/{id}' }),
        { key: 'type', label: 'Type', type: 'string', value: sql`b.type`, options: BRANCH_TYPES },
        branchColumn('parent', { key: 'parent_id', label: 'Parent' }),
        { key: 'location', label: 'Location', type: 'string', value: sql`b.location`, searchable: true },
        { key: 'domain', label: 'Domain', type: 'string', value: sql`b.domain`, hidden: true },
        { key: 'can_have_members', label: 'Can have members', type: 'boolean', value: sql`b.can_have_members` },
        { key: 'active', label: 'Active', type: 'boolean', value: sql`b.active` },
      ],
      sort: [{ field: 'name', direction: 'asc' }],
    };
  }
}
