import { ability, between, kingdomAbility, setting, Subjects } from '@chancery/platform';

export const WarrantAbilities = {
  view: ability('warrants.view', 'see warrants and rosters'),
  request: ability('warrants.request', 'request warrants and prepare rosters'),
  approve: ability('warrants.approve', 'sign or decline warrant rosters'),
  cancel: ability('warrants.cancel', 'end warrants early'),
  export: ability('warrants.export', 'export warrants and rosters'),
  managePeriods: kingdomAbility('warrants.manage_periods', 'change the warrant periods'),
};

/** Whoever prepares or signs a roster can read it. */
export const SEE_ROSTERS = [WarrantAbilities.view, WarrantAbilities.request, WarrantAbilities.approve] as const;

export const APPROVALS_REQUIRED = setting.integer(
  'Warrant.RosterApprovalsRequired',
  2,
  'A roster that is already waiting keeps the number that it was sent with.',
  { label: 'Signatures on a roster', subject: Subjects.warrants, security: true, check: between(1, 20) },
);

export const ALLOW_SELF_APPROVAL = setting.flag(
  'Warrant.AllowSelfApproval',
  false,
  'Whether a signer may sign a roster that holds their own warrant.',
  { label: 'Signers may sign their own warrant', subject: Subjects.warrants, security: true },
);

export const REMINDER_DAYS = setting.integer(
  'Warrant.ReminderDays',
  30,
  'How many days before a warrant ends its holder is reminded. 0 for never.',
  { label: 'Days of notice before a warrant ends', subject: Subjects.warrants, check: between(0, 365) },
);

export const MEMBERSHIP_MUST_COVER_TERM = setting.flag(
  'Warrant.MembershipMustCoverTerm',
  true,
  'Whether a membership must last to the end of a warrant, rather than only to its start.',
  { label: 'Membership must outlast the warrant', subject: Subjects.warrants },
);
