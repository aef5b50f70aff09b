import { type Calendar, type Day, type Sql, sql } from '@chancery/platform';
import { ADULT_AGE, type Birth, isAdultSql, isMinor, reachesAge } from './age';
import type { AccountStatus, Member } from './member';

export type Account = Birth &
  Pick<Member, 'account_status' | 'is_minor_account' | 'guardian_consented_at' | 'account_expires_at'> &
  Partial<Pick<Member, 'deleted'>>;

/** When an active minor's account becomes `aged_up`, if it is one. */
export function agesUpAt(account: Account, calendar: Calendar): Date | null {
  return account.account_status === 'active' && account.is_minor_account
    ? reachesAge(account, ADULT_AGE, calendar)
    : null;
}

export function accountStatusOf(account: Account, calendar: Calendar): AccountStatus {
  const expires = account.account_expires_at;
  if (expires && expires <= calendar.now && IN_GOOD_STANDING.includes(account.account_status)) return 'expired';
  const agesUp = agesUpAt(account, calendar);
  return agesUp && agesUp <= calendar.now ? 'aged_up' : account.account_status;
}

export function accountStatusSql(alias: string, calendar: Calendar): Sql {
  const m = sql.raw(alias);
  return sql`CASE WHEN ${m}.account_expires_at <= ${calendar.now} AND ${m}.account_status IN ('active', 'aged_up') THEN 'expired'
    WHEN ${m}.account_status = 'active' AND ${m}.is_minor_account AND ${isAdultSql(alias, calendar)}
    THEN 'aged_up' ELSE ${m}.account_status END`;
}

/** The statuses that hold permissions. `suspended` and `expired` sign in too, but only to their own record. */
export const IN_GOOD_STANDING: readonly AccountStatus[] = ['active', 'aged_up'];

/**
 * Whoever is not acts for nobody, answers nothing, fills no seat, is in no public list and is sent no reminders.
 * A guardian's consent is no part of it: that gates a minor's sign-in alone.
 */
export const isInGoodStanding = (account: Account, calendar: Calendar): boolean =>
  !account.deleted && IN_GOOD_STANDING.includes(accountStatusOf(account, calendar));

export function inGoodStandingSql(alias: string, calendar: Calendar): Sql {
  const m = sql.raw(alias);
  return sql`(${m}.deleted IS NULL AND ${m}.account_status = ANY(${IN_GOOD_STANDING})
    AND (${m}.account_expires_at <= ${calendar.now}) IS NOT TRUE)`;
}

/** For a report on a day. Past standing is not on record, so a day gone by leaves out only those since deleted. */
export const countedOnSql = (alias: string, day: Day | undefined, calendar: Calendar): Sql =>
  day && day < calendar.today ? sql`${sql.raw(alias)}.deleted IS NULL` : inGoodStandingSql(alias, calendar);

export function maySignIn(account: Account, calendar: Calendar): boolean {
  if (![...IN_GOOD_STANDING, 'suspended', 'expired'].includes(account.account_status)) return false;
  return !isMinor(account, calendar) || account.guardian_consented_at !== null;
}

export const KMP_STATUSES = [
  'active',
  'deactivated',
  'verified',
  'unverified minor',
  '< 18 member verified',
  '< 18 parent verified',
  'verified < 18',
] as const;

/** KMP's one `status` word, which stands for the account, the verification and the consent together. */
export function kmpStatusOf(member: Account & Pick<Member, 'membership_verified_at'>, calendar: Calendar) {
  const verified = member.membership_verified_at !== null;
  if (!isInGoodStanding(member, calendar)) return 'deactivated';
  if (!isMinor(member, calendar)) return verified ? 'verified' : 'active';
  if (member.guardian_consented_at) return verified ? 'verified < 18' : '< 18 parent verified';
  return verified ? '< 18 member verified' : 'unverified minor';
}

export function kmpStatusSql(alias: string, calendar: Calendar): Sql {
  const m = sql.raw(alias);
  const byVerification = (yes: string, no: string) =>
    sql`CASE WHEN ${m}.membership_verified_at IS NULL THEN ${no}::text ELSE ${yes}::text END`;
  return sql`CASE WHEN NOT ${inGoodStandingSql(alias, calendar)} THEN 'deactivated'
    WHEN ${isAdultSql(alias, calendar)} IS NOT FALSE THEN ${byVerification('verified', 'active')}
    WHEN ${m}.guardian_consented_at IS NOT NULL THEN ${byVerification('verified < 18', '< 18 parent verified')}
    ELSE ${byVerification('< 18 member verified', 'unverified minor')} END`;
}
