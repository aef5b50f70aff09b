import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  type Grid,
  type GridColumn,
  type GridDefinition,
  GRIDS,
  inPhase,
  nameColumn,
  sql,
} from '@chancery/platform';
import { grantReach, roleHas } from './grants/read-grants';
import { SCOPES } from './permissions/permission';
import { RbacAbilities, SEE_ROLES } from './rbac-abilities';

@Injectable()
@Contributes(GRIDS)
export class RolesGrid implements Grid {
  readonly key = 'Roles.index.main';
  readonly title = 'Roles';
  readonly access = SEE_ROLES;
  readonly exportAbility = RbacAbilities.export;

  define(actor: Actor): GridDefinition {
    const holders = sql`(SELECT count(DISTINCT g.member_id) FROM member_roles g WHERE g.role_id = r.id
      AND ${inPhase('g', 'current', actor.calendar.now)} AND ${grantReach(actor).sql('g.branch_id')}
      AND g.member_id NOT IN (SELECT id FROM members WHERE deleted IS NOT NULL))`;
    return {
      from: sql`roles r`,
      where: sql`r.deleted IS NULL`,
      id: sql`r.id`,
      tieBreak: sql`r.id`,
      exportWhere: () => sql`TRUE`,
      columns: [
        nameColumn('r', { link: '/roles/{id}' }),
        { key: 'description', label: 'Description', type: 'string', value: sql`r.description`, searchable: true },
        { key: 'holders', label: 'Holders', type: 'integer', value: holders },
        { key: 'needs_warrant', label: 'Needs warrant', type: 'boolean', value: roleHas(sql`p.requires_warrant`) },
        { key: 'bars_warrants', label: 'Bars warrants', type: 'boolean', value: sql`r.bars_warrants`, hidden: true },
      ],
      sort: [{ field: 'name', direction: 'asc' }],
    };
  }
}

@Injectable()
@Contributes(GRIDS)
export class PermissionsGrid implements Grid {
  readonly key = 'Permissions.index.main';
  readonly title = 'Permissions';
  readonly access = SEE_ROLES;
  readonly exportAbility = RbacAbilities.export;

  define(): GridDefinition {
    const flag = (key: string, label: string): GridColumn => ({
      key,
      label,
      type: 'boolean',
      value: sql.raw(`p.${key}`),
    });
    return {
      from: sql`permissions p`,
      where: sql`p.deleted IS NULL`,
      id: sql`p.id`,
      tieBreak: sql`p.id`,
      exportWhere: () => sql`TRUE`,
      columns: [
        nameColumn('p', { link: '/permissions/{id}' }),
        { key: 'scoping_rule', label: 'Scope', type: 'string', value: sql`p.scoping_rule`, options: SCOPES },
        { key: 'ability_count', label: 'Abilities', type: 'integer', value: sql`cardinality(p.abilities)` },
        flag('requires_warrant', 'Warrant'),
        flag('require_active_membership', 'Membership'),
        flag('require_active_background_check', 'Background check'),
        { key: 'require_min_age', label: 'Minimum age', type: 'integer', value: sql`NULLIF(p.require_min_age, 0)` },
        flag('is_super_user', 'Super user'),
      ],
      sort: [{ field: 'name', direction: 'asc' }],
    };
  }
}
