import { ability, between, kingdomAbility, setting } from '@chancery/platform';

export const ActivityAbilities = {
  view: ability('activities.view', 'see members’ authorizations and reports on them'),
  requestForOthers: ability('activities.request_for_others', 'request authorizations for other members'),
  revoke: ability('activities.revoke', 'revoke authorizations'),
  manageQueues: ability('activities.manage_queues', 'see and reassign every approver’s queue'),
  export: ability('activities.export', 'export authorizations'),
  lookUp: ability('activities.lookup', 'look up a member’s authorizations by number, name or e-mail, as a gate does'),
  manage: kingdomAbility('activities.manage', 'change activities and the keys that sign cards'),
};

const days = (name: string, label: string, initial: number, description: string, least = 0) =>
  setting.integer(name, initial, description, { label, check: between(least, 365) });

export const REMIND_AFTER_DAYS = days(
  'Activities.RemindAfterDays',
  'Days until an approver is reminded',
  7,
  'How many days an approver may leave a request before a reminder. 0 for never.',
);
export const LAPSE_AFTER_DAYS = days(
  'Activities.LapseAfterDays',
  'Days until a request lapses',
  30,
  'How many days a new request stays open.',
  1,
);
export const ENDING_NOTICE_DAYS = days(
  'Activities.EndingNoticeDays',
  'Days of notice before an authorization ends',
  30,
  'How many days before an authorization ends its member is told. 0 for never.',
);

/** Declaring it gives every member the switch, among the kingdom's own fields. */
export const SHARING_OPT_OUT = setting.text(
  'Member.AdditionalInfo.DisableAuthorizationSharing',
  'bool|user',
  'The field by which a member keeps their authorizations from gate systems.',
);
