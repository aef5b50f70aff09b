import { Injectable } from '@nestjs/common';
import { branchColumn } from '@chancery/branches/api';
import { memberColumn, membersNamed } from '@chancery/members/api';
import {
  ability,
  type Actor,
  anyNamed,
  Contributes,
  endReasonColumn,
  type Grid,
  type GridDefinition,
  GRIDS,
  notEnded,
  PHASE_VIEWS,
  phaseColumns,
  sql,
} from '@chancery/platform';
import { RbacAbilities } from '../rbac-abilities';
import { DIRECT_GRANT } from './grant';
import { Grants } from './grants';
import { GRANT_TABLES, grantReach, roleHas, SEE_GRANTS } from './read-grants';

function grantsGrid(actor: Actor, grants: Grants, where: GridDefinition['where']): GridDefinition {
  const { now } = actor.calendar;
  const granting = actor.reach(RbacAbilities.grant);
  // Warrants stand above access, so their ability is known here only by its name.
  const warrantEnding = actor.reach(ability('warrants.cancel', 'end warrants early'));
  return {
    from: GRANT_TABLES,
    where: sql`m.deleted IS NULL AND ${where}`,
    id: sql`g.public_id`,
    tieBreak: sql`g.id`,
    mayMatch: (pattern) => sql`SELECT id FROM member_roles WHERE member_id IN (${membersNamed(pattern)})
        UNION ALL SELECT id FROM member_roles WHERE role_id = ${anyNamed('roles', pattern)}`,
    rowName: sql`m.sca_name || ', ' || concat_ws(' at ', r.name, b.name)`,
    exportWhere: (reach) => reach.sql('g.branch_id'),
    columns: [
      memberColumn('m'),
      {
        key: 'role_id',
        label: 'Role',
        type: 'relation',
        value: sql`r.id`,
        display: sql`r.name::text`,
        searchable: true,
        link: grantReach(actor).isEmpty ? undefined : '/roles/{role_id}',
        options: sql`SELECT id AS value, name::text AS label FROM roles WHERE deleted IS NULL`,
      },
      branchColumn(),
      ...phaseColumns('g', now),
      {
        key: 'source_type',
        label: 'Given by',
        type: 'string',
        value: sql`CASE WHEN g.source_type = ${DIRECT_GRANT} THEN 'Direct grant' ELSE split_part(g.source_type, '.', 1) END`,
      },
      { key: 'needs_warrant', label: 'Needs warrant', type: 'boolean', value: roleHas(sql`p.requires_warrant`) },
      endReasonColumn('g'),
    ],
    actions: {
      story: sql`TRUE`,
      end_warrants: sql.and(notEnded('g', now), roleHas(sql`p.requires_warrant`), warrantEnding.sql('g.branch_id')),
      end: sql.and(
        sql`g.source_type = ANY(${[DIRECT_GRANT, ...grants.idleSources.map(({ type }) => type)]})`,
        notEnded('g', now),
        granting.sql('g.branch_id'),
        !granting.everywhere && sql`NOT ${roleHas(sql`p.scoping_rule = 'Global'`)}`,
        !actor.isSuperUser && sql`NOT ${roleHas(sql`p.is_super_user`)}`,
        !actor.isSuperUser && sql`NOT (r.bars_warrants AND g.member_id = ${actor.personId ?? 0})`,
      ),
    },
    sort: [{ field: 'start_on', direction: 'desc' }],
    systemViews: PHASE_VIEWS,
    defaultView: 'sys-current',
  };
}

@Injectable()
@Contributes(GRIDS)
export class GrantsGrid implements Grid {
  readonly key = 'MemberRoles.index.main';
  readonly title = 'Grants';
  readonly access = SEE_GRANTS;
  readonly exportAbility = RbacAbilities.export;

  constructor(private readonly grants: Grants) {}

  define(actor: Actor): GridDefinition {
    return grantsGrid(actor, this.grants, grantReach(actor).sql('g.branch_id'));
  }
}

/** For a member's page, where members also see their own. */
@Injectable()
@Contributes(GRIDS)
export class MemberGrantsGrid implements Grid {
  readonly key = 'MemberRoles.member.main';
  readonly title = 'Roles';
  readonly access = 'signed-in';

  constructor(private readonly grants: Grants) {}

  define(actor: Actor): GridDefinition {
    return grantsGrid(
      actor,
      this.grants,
      sql.or(grantReach(actor).sql('g.branch_id'), sql`g.member_id = ${actor.memberId}`),
    );
  }
}
