import { Domain, type NavigationItem, Sections } from '@chancery/platform';
import { ACCESS_GUIDE } from './access-guide';
import { AccessController } from './access/access.controller';
import { MemberAccess } from './access/member-access';
import { Catalogues } from './catalogue';
import { PermissionsGrid, RolesGrid } from './catalogue-grids';
import { CatalogueRule } from './gate/catalogue-rule';
import { watchPower } from './gate/gate-migration';
import { GrantRule } from './gate/grant-rule';
import { GuardianRule } from './gate/guardian-rule';
import { LastSuperUser } from './gate/last-super-user';
import { BarRule, MemberRule } from './gate/member-rule';
import { OwnGain } from './gate/own-gain';
import { PowerGate } from './gate/power-gate';
import { Ranks } from './gate/ranks';
import { Grant } from './grants/grant';
import { GrantTimeline } from './grants/grant-timeline';
import { Grants } from './grants/grants';
import { GrantsGrid, MemberGrantsGrid } from './grants/grants-grid';
import { GrantsController } from './grants/grants.controller';
import { ReadGrants, SEE_GRANTS } from './grants/read-grants';
import { Permission } from './permissions/permission';
import { Permissions } from './permissions/permissions';
import { PermissionsController } from './permissions/permissions.controller';
import { RbacAbilities, REQUIRE_WARRANTS, SEE_ROLES } from './rbac-abilities';
import { createRbac, outdateOneHolder } from './rbac-migration';
import { Role, RolePermission } from './roles/role';
import { BarringRoles, Roles } from './roles/roles';
import { RolesController } from './roles/roles.controller';
import { StarterRoles } from './roles/starter-roles';
import { SampleGrants } from './sample-grants';

const navigation: NavigationItem[] = [
  {
    label: 'Check access',
    path: '/access',
    listedFor: [RbacAbilities.check],
    about: 'Whether someone may do a thing, why, and until when.',
    keywords: 'why refused permission',
    words: ['permission', 'role', 'warrant'],
    order: 10,
    icon: 'check-access',
    access: 'signed-in',
  },
  {
    label: 'Grants',
    path: '/grants',
    about: 'Who holds which role, and where.',
    words: ['grant', 'role'],
    keywords: 'give role',
    order: 20,
    icon: 'grants',
    access: SEE_GRANTS,
  },
  {
    label: 'Roles',
    path: '/roles',
    about: 'Named sets of permissions.',
    words: ['role', 'permission'],
    order: 30,
    icon: 'roles',
    access: SEE_ROLES,
  },
  {
    label: 'Permissions',
    path: '/permissions',
    about: 'What each permission allows, and on what conditions.',
    words: ['permission', 'ability'],
    keywords: 'matrix abilities',
    order: 40,
    icon: 'permissions',
    access: SEE_ROLES,
  },
];

@Domain({
  name: 'Access',
  description: 'Permissions, roles and grants: who may do what, where and when.',
  controllers: [AccessController, PermissionsController, RolesController, GrantsController],
  providers: [
    Catalogues,
    MemberAccess,
    Ranks,
    PowerGate,
    CatalogueRule,
    GrantRule,
    MemberRule,
    BarRule,
    GuardianRule,
    OwnGain,
    LastSuperUser,
    Permissions,
    Roles,
    BarringRoles,
    StarterRoles,
    Grants,
    ReadGrants,
    RolesGrid,
    PermissionsGrid,
    GrantsGrid,
    MemberGrantsGrid,
    GrantTimeline,
    SampleGrants,
  ],
  entities: [Permission, Role, RolePermission, Grant],
  migrations: [createRbac, watchPower, outdateOneHolder],
  abilities: RbacAbilities,
  settings: [REQUIRE_WARRANTS],
  navigation: navigation.map((item) => ({ ...item, section: Sections.access })),
  conflicts: {
    permissions_name: { field: 'name', message: 'A permission already has that name.' },
    roles_name: { field: 'name', message: 'A role already has that name.' },
  },
  ...ACCESS_GUIDE,
})
export class RbacModule {}
