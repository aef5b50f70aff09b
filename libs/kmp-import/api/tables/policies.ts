// KMP's policies, as Chancery's abilities. docs/moving-from-kmp.md shows the same table.

export const READ = 'Index View GridData';
export const CHANGE = 'Add Edit Delete';

/** Policy classes without `Policy`, their methods without `can`, and the ability that any of them gives. */
export const POLICIES: [classes: string, methods: string, ability: string][] = [
  ['Member MembersTable', READ, 'members.view'],
  ['Member', 'ViewPii', 'members.view_private'],
  ['Member', 'Edit', 'members.edit'],
  ['Member MembersTable', 'VerifyMembership VerifyQueue ImportExpirationDates', 'members.verify'],
  ['Member', 'ViewPrivateNotes', 'members.view_private_notes'],
  ['Member MembersTable', 'Export', 'members.export'],
  ['Member', 'ViewCard ViewCardJson', 'activities.view'],
  ['Branch BranchesTable', CHANGE, 'branches.edit'],
  ['Role RolesTable Permission PermissionsTable MemberRole MemberRolesTable', `${READ} Matrix`, 'roles.view'],
  [
    'Role RolesTable Permission PermissionsTable',
    `${CHANGE} AddPermission DeletePermission UpdatePolicy`,
    'roles.edit',
  ],
  ['MemberRole MemberRolesTable', 'Add Deactivate', 'roles.grant'],
  ['ReportsController', 'RolesList PermissionsWarrantsRoster', 'roles.view'],
  ['AppSetting AppSettingsTable', READ, 'settings.view'],
  ['AppSetting AppSettingsTable', CHANGE, 'settings.edit'],
  [
    'Warrant WarrantsTable WarrantRoster WarrantRostersTable WarrantPeriod WarrantPeriodsTable',
    `${READ} AllWarrants AllRosters`,
    'warrants.view',
  ],
  ['WarrantRoster WarrantRostersTable', 'Add', 'warrants.request'],
  ['WarrantRoster', 'Approve', 'warrants.approve'],
  ['Warrant WarrantsTable', 'Deactivate', 'warrants.cancel'],
  ['WarrantPeriod WarrantPeriodsTable', CHANGE, 'warrants.manage_periods'],
  ['ServicePrincipal ServicePrincipalsTable', READ, 'service_principals.view'],
  ['ServicePrincipal ServicePrincipalsTable', CHANGE, 'service_principals.manage'],
  ['Queue.QueuedJob', 'Index View', 'jobs.view'],
  ['Queue.QueuedJob', 'Reset ResetJob', 'jobs.retry'],
  ['Gathering GatheringsTable', CHANGE, 'gatherings.edit'],
  ['Gathering', 'Publish', 'gatherings.publish'],
  ['Gathering', 'ViewAttendance', 'gatherings.view_attendance'],
  ['Gathering GatheringsTable', 'Export', 'gatherings.export'],
  ['GatheringType GatheringTypesTable GatheringActivity GatheringActivitiesTable', CHANGE, 'gatherings.manage'],
  ['Waivers.GatheringWaiver', 'View Preview Download', 'waivers.view'],
  ['Waivers.GatheringWaiver Waivers.GatheringWaiversController', 'UploadWaivers Upload', 'waivers.upload'],
  ['Waivers.GatheringWaiver', 'Decline ChangeWaiverType CloseWaivers', 'waivers.manage'],
  ['Waivers.WaiverType Waivers.GatheringActivityWaiver', CHANGE, 'waivers.manage'],
  [
    'Officers.Officer Officers.Office Officers.OfficesTable Officers.Department Officers.DepartmentsTable',
    `${READ} Officers BranchOfficers OfficersByWarrantStatus`,
    'officers.view',
  ],
  ['Officers.ReportsController', 'DepartmentOfficersRoster', 'officers.view'],
  ['Officers.Officer', 'Assign', 'officers.appoint'],
  ['Officers.Officer', 'Release', 'officers.release'],
  ['Officers.Officer', 'Edit', 'officers.edit'],
  ['Officers.Officer', 'WorkWithAllOfficers', 'officers.reach_all'],
  ['Officers.Officer', 'WorkWithOfficerDeputies', 'officers.reach_deputies'],
  ['Officers.Officer', 'WorkWithOfficerDirectReports', 'officers.reach_direct_reports'],
  ['Officers.Officer', 'WorkWithOfficerReportingTree', 'officers.reach_reporting_tree'],
  ['Officers.Officer Officers.RostersController', 'RequestWarrant CreateRoster', 'warrants.request'],
  [
    'Officers.Office Officers.OfficesTable Officers.Department Officers.DepartmentsTable',
    CHANGE,
    'officers.manage_offices',
  ],
  [
    'Activities.Activity Activities.ActivitiesTable Activities.ActivityGroup Activities.ActivityGroupsTable',
    CHANGE,
    'activities.manage',
  ],
  [
    'Activities.Authorization Activities.ReportsController',
    `${READ} Authorizations ActivityWarrantsRoster`,
    'activities.view',
  ],
  ['Activities.Authorization', 'Add Renew', 'activities.request_for_others'],
  ['Activities.Authorization', 'Revoke', 'activities.revoke'],
  ['Activities.Authorization', 'MemberAuthorizations', 'activities.lookup'],
  ['Activities.AuthorizationApprovalsTable', 'AllQueues', 'activities.manage_queues'],
  [
    'Awards.Award Awards.AwardsTable Awards.Domain Awards.DomainsTable Awards.Level Awards.LevelsTable',
    CHANGE,
    'awards.manage',
  ],
  ['Awards.Recommendation Awards.RecommendationsTable', `${READ} UseBoard ApproveLevel`, 'awards.view'],
  ['Awards.Recommendation', 'Edit UpdateStates', 'awards.decide'],
  ['Awards.Recommendation Awards.RecommendationsTable', 'Export', 'awards.export'],
  ['Awards.Bestowal', 'AdHoc', 'awards.decide'],
  ['Awards.Bestowal', 'UpdateState PrepareScrolls ManageCourtSchedule', 'awards.herald'],
  ['Awards.CourtAgenda', 'Edit', 'awards.herald'],
  ['Awards.ApprovalProcess Awards.BestowalTodoTemplate', CHANGE, 'awards.manage'],
];

/** `Officers\Policy\OfficerPolicy` is `Officers.Officer`, and `App\Policy\MemberPolicy` is `Member`. */
const shortName = (policyClass: string) =>
  policyClass
    .replace(/^\\*(App\\+)?/, '')
    .replace(/Policy\\+|Policy$/g, '')
    .replace(/\\+/g, '.');

export const isPolicy = ([classes, methods]: (typeof POLICIES)[0], policyClass: string, method: string): boolean =>
  classes.split(' ').includes(shortName(policyClass)) &&
  methods.split(' ').includes(method.replace(/^can/, '').replace(/^(ApproveLevel).+/, '$1'));

/** Until KMP had `canViewPii`, seeing a member meant seeing all of their record. */
export function abilitiesOf(policyClass: string, method: string, hasViewPii: boolean): string[] {
  const abilities = POLICIES.filter((line) => isPolicy(line, policyClass, method)).map(([, , ability]) => ability);
  const seesAll = !hasViewPii && isPolicy(['Member', 'View', ''], policyClass, method);
  return seesAll ? [...abilities, 'members.view_private'] : abilities;
}
