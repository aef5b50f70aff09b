import type { Schemas } from '@chancery/api-client';

export function conditionsOf(permission: Schemas['PermissionSummary']): string[] {
  return [
    permission.requires_warrant && 'a warrant',
    permission.require_active_membership && 'a current membership',
    permission.require_active_background_check && 'a background check',
    permission.require_min_age > 0 && `an age of ${permission.require_min_age}`,
  ].filter((condition) => condition !== false);
}

export function describePermission(permission: Schemas['PermissionSummary']): string {
  const conditions = conditionsOf(permission);
  const needs = conditions.length ? `Needs ${new Intl.ListFormat('en-GB').format(conditions)}.` : 'No conditions.';
  return `${permission.is_super_user ? 'Super user. ' : ''}${permission.scoping_rule}. ${needs}`;
}

export function byDomain(abilities: Schemas['AbilityDetail'][]): [string, Schemas['AbilityDetail'][]][] {
  const domains = [...new Set(abilities.map(({ domain }) => domain))];
  return domains.map((name) => [
    name.replace(/(?<=[a-z])(?=[A-Z])/g, ' '),
    abilities.filter(({ domain }) => domain === name),
  ]);
}
