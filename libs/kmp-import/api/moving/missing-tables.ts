import { listed } from '@chancery/platform';
import type { Staging } from './staging';

/** A KMP that has one table of a group has them all. The core's group is always there. */
const CORE = [
  'app_settings',
  'notes',
  'roles_permissions',
  'warrant_periods',
  'warrant_rosters',
  'warrant_roster_approvals',
  'warrants',
];
const PLUGINS = [
  ['officers_departments', 'officers_offices', 'officers_officers'],
  ['activities_activity_groups', 'activities_activities', 'activities_authorizations'],
  ['awards_domains', 'awards_levels', 'awards_awards', 'awards_recommendations'],
];

/** A dump without comments has no closing line, so one that was cut between tables shows only by what it lacks. */
export function missingTables({ tables }: Staging): string[] {
  const expected = [CORE, ...PLUGINS.filter((group) => group.some((table) => tables.has(table)))].flat();
  const missing = expected.filter((table) => !tables.has(table));
  if (!missing.length) return [];
  return [
    `The file lacks ${listed(missing)}, which every KMP has, so it may be cut off. Export it again, and import that into a new kingdom.`,
  ];
}
