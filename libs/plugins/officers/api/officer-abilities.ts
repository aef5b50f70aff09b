import { ability, between, kingdomAbility, setting } from '@chancery/platform';

export const OfficerAbilities = {
  view: ability('officers.view', 'see officers’ terms and reports'),
  appoint: ability('officers.appoint', 'appoint officers'),
  release: ability('officers.release', 'release officers'),
  edit: ability('officers.edit', 'change officers’ terms'),
  reachAll: ability('officers.reach_all', 'act on any office'),
  reachDeputies: ability('officers.reach_deputies', 'act on the deputies of an office held'),
  reachDirectReports: ability('officers.reach_direct_reports', 'act on offices that report directly to an office held'),
  reachTree: ability('officers.reach_reporting_tree', 'act on every office below an office held'),
  export: ability('officers.export', 'export officers'),
  manage: kingdomAbility('officers.manage_offices', 'change departments and offices'),
};

export const SEE_OFFICES = [OfficerAbilities.view, OfficerAbilities.manage] as const;

export const TERM_REMINDER_DAYS = setting.integer(
  'Officers.ReminderDays',
  30,
  'How many days before a term ends its officer is reminded. 0 for never.',
  { label: 'Days of notice before a term ends', check: between(0, 365) },
);
