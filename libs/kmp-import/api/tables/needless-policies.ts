import { CHANGE, isPolicy, READ } from './policies';

// Policies that have no line in `POLICIES`, and that nobody will miss.

const ALL = `${READ} ${CHANGE}`;
const withTables = (...pairs: [one: string, many?: string][]) =>
  pairs.map(([one, many = `${one}s`]) => `${one} ${many}Table`).join(' ');

const OPEN = 'Chancery allows it to every member';
const BY_OWNER = 'Chancery decides it by the record that it belongs to';
const BY_ITSELF = 'Chancery does it by itself';
const NO_SUCH = 'Chancery has no such action, or no such record';

const NEEDLESS: [classes: string, methods: string, reason: string][] = [
  [withTables(['Branch', 'Branches'], ['GatheringType'], ['GatheringActivity', 'GatheringActivities']), READ, OPEN],
  [withTables(['Gathering']), `${READ} Calendar CalendarGridData QuickView`, OPEN],
  [withTables(['Activities.Activity', 'Activities.Activities'], ['Activities.ActivityGroup']), READ, OPEN],
  [withTables(['Awards.Award'], ['Awards.Domain'], ['Awards.Level']), READ, OPEN],
  ['Awards.Recommendation Awards.RecommendationsTable', 'Add', OPEN],
  [withTables(['Waivers.WaiverType'], ['Waivers.GatheringActivityWaiver']), `${READ} DownloadTemplate`, OPEN],
  [`Document ${withTables(['Note'])}`, ALL, BY_OWNER],
  ['GatheringAttendance', READ, BY_OWNER],
  [withTables(['Activities.AuthorizationApproval']), 'Approve Deny AvailableApproversList MyQueue', BY_OWNER],
  [withTables(['Activities.AuthorizationApproval']), READ, BY_OWNER],
  [withTables(['Awards.RecommendationsStatesLog', 'Awards.RecommendationsStatesLog']), READ, BY_OWNER],
  [withTables(['Activities.AuthorizationApproval']), CHANGE, BY_ITSELF],
  [withTables(['Awards.RecommendationsStatesLog', 'Awards.RecommendationsStatesLog']), CHANGE, BY_ITSELF],
  ['Queue.QueuedJob', 'AddJob Cleanup Execute Flush HardReset Migrate Processes RemoveJob Terminate', BY_ITSELF],
  ['Queue.QueuedJob', `${CHANGE} Import Test ViewClasses`, NO_SUCH],
  [
    'ReportsController Activities.ReportsController Officers.ReportsController Officers.RostersController',
    ALL,
    NO_SUCH,
  ],
  ['GitHubIssueSubmitter.IssuesController', ALL, NO_SUCH],
  [withTables(['Awards.Event']), `${ALL} AllEvents`, 'KMP itself has replaced these events with gatherings'],
];

/** Each is needless only in a permission that gets this ability from another of its policies. */
const TWINS: [classes: string, methods: string, ability: string][] = [
  [withTables(['Member']), `${CHANGE} PartialEdit EditAdditionalInfo ChangePassword AddNote`, 'members.edit'],
  [withTables(['MemberRole']), CHANGE, 'roles.grant'],
  ['RolesTable', 'SearchMembers', 'roles.edit'],
  [withTables(['Warrant']), 'Add', 'warrants.request'],
  [withTables(['Warrant']), 'Edit Delete', 'warrants.cancel'],
  [withTables(['WarrantRoster']), 'Edit Delete', 'warrants.request'],
  [withTables(['Warrant'], ['WarrantRoster']), 'Decline DeclineWarrantInRoster', 'warrants.approve'],
  ['Officers.Officer Officers.Department', 'MemberOfficers SeeAllDepartments', 'officers.view'],
  ['Officers.Officer', 'Add', 'officers.appoint'],
  ['Officers.Officer', 'Delete', 'officers.release'],
  ['Activities.Authorization', 'Edit Delete', 'activities.revoke'],
  [
    'Awards.Recommendation',
    'AddNote ViewHidden ViewEventRecommendations ViewSubmittedByMember ViewSubmittedForMember',
    'awards.view',
  ],
  ['Awards.Recommendation', 'Delete ViewPrivateNotes', 'awards.decide'],
  // A table's policy guards only its list.
  ['Awards.RecommendationsTable', 'Edit Delete ViewPrivateNotes', 'awards.view'],
  ['Queue.QueuedJob', 'Data Stats', 'jobs.view'],
  ...['waivers.view', 'waivers.upload'].map((ability): (typeof TWINS)[0] => [
    `${withTables(['Waivers.GatheringWaiver'])} Waivers.GatheringWaiversController Waivers.Waiver`,
    `${READ} Dashboard NeedingWaivers ViewGatheringWaivers`,
    ability,
  ]),
  [`${withTables(['Waivers.GatheringWaiver'])} Waivers.GatheringWaiversController`, 'Add', 'waivers.upload'],
  [
    `${withTables(['Waivers.GatheringWaiver'], ['Waivers.WaiverType'], ['Waivers.GatheringActivityWaiver'])} Waivers.GatheringWaiversController Waivers.Waiver`,
    `${CHANGE} ToggleActive ChangeActivities ChangeWaiverType`,
    'waivers.manage',
  ],
];

/** Why a permission with these abilities loses nothing with this policy, if it does not. */
export function whyNeedless(policyClass: string, method: string, abilities: string[]): string | undefined {
  const matches = (line: (typeof TWINS)[0]) => isPolicy(line, policyClass, method);
  const twins = TWINS.filter(matches);
  if (twins.some(([, , ability]) => abilities.includes(ability)))
    return 'another policy of its permission gives the same';
  // Every policy class of KMP's has this method, whether or not its records have notes.
  if (method === 'canViewPrivateNotes' && !twins.length) return 'such a record has no private notes of its own';
  return NEEDLESS.find(matches)?.[2];
}
