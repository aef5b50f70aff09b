import { ability, kingdomAbility, setting, Subjects } from '@chancery/platform';

export const RbacAbilities = {
  view: ability('roles.view', 'see roles, permissions and who holds them'),
  edit: kingdomAbility('roles.edit', 'change roles and permissions'),
  grant: ability('roles.grant', 'grant and end roles'),
  export: ability('roles.export', 'export roles, permissions and grants'),
  check: ability('access.check', 'check what other members may do'),
};

/** Any of these shows the catalogue of roles and permissions. */
export const SEE_ROLES = [RbacAbilities.view, RbacAbilities.edit, RbacAbilities.grant] as const;

export const REQUIRE_WARRANTS = setting.flag(
  'KMP.RequireActiveWarrantForSecurity',
  true,
  'If it is off, roles give their power without a warrant.',
  { label: 'Warrants are enforced', subject: Subjects.warrants, security: true },
);
