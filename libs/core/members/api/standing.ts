// Each condition on a person, as the spans of time in which they fail it.
import {
  ALWAYS,
  before,
  type Calendar,
  type Day,
  formatDay,
  from,
  type Obstacle,
  type Sql,
  sql,
} from '@chancery/platform';
import { accountStatusSql, agesUpAt, IN_GOOD_STANDING } from './account-status';
import { ADULT_AGE, isAdultSql, reachesAge } from './age';
import type { Member } from './member';

const always = (code: string, message: string): Obstacle => ({ code, window: ALWAYS, explain: () => message });

function lapse(code: string, what: string, lastDay: Day, calendar: Calendar): Obstacle {
  const end = calendar.endOf(lastDay);
  const explain = ({ now }: Calendar) =>
    `The ${what} ${end <= now ? 'ended' : 'ends'} on ${formatDay(lastDay)}. An officer can record its renewal.`;
  return { code, window: from(end), explain };
}

export function accountObstacles({ account_status, account_expires_at: expires }: Member): Obstacle[] {
  if (!IN_GOOD_STANDING.includes(account_status))
    return [always('ACCOUNT_NOT_ACTIVE', `The account is ${account_status}.`)];
  if (!expires) return [];
  const explain = (calendar: Calendar) =>
    expires <= calendar.now
      ? 'The account expired for want of use. An officer can renew it.'
      : `The account expires on ${calendar.formatStart(expires)} unless it is used.`;
  return [{ code: 'ACCOUNT_NOT_ACTIVE', window: from(expires), explain }];
}

export function membershipObstacles(member: Member, calendar: Calendar): Obstacle[] {
  const { membership_verified_at: verified, membership_expires_on: lastDay } = member;
  return [
    ...(verified && lastDay
      ? []
      : [always('MEMBERSHIP_UNVERIFIED', 'The membership is not verified. An officer can verify it.')]),
    ...(lastDay ? [lapse('MEMBERSHIP_LAPSED', 'membership', lastDay, calendar)] : []),
  ];
}

export function backgroundCheckObstacles(
  { background_check_expires_on: lastDay }: Member,
  calendar: Calendar,
): Obstacle[] {
  if (!lastDay) return [always('BACKGROUND_CHECK_MISSING', 'No background check is on record.')];
  return [lapse('BACKGROUND_CHECK_LAPSED', 'background check', lastDay, calendar)];
}

export function ageObstacles(member: Member, years: number, calendar: Calendar): Obstacle[] {
  const birthday = reachesAge(member, years, calendar);
  if (!birthday) return [always('BIRTH_UNKNOWN', 'The birth month and year are not on record.')];
  return [{ code: 'UNDER_AGE', window: before(birthday), explain: () => `The member is under ${years}.` }];
}

/** The obstacles that members remove by filling in their own record. */
export const CONTACT_OBSTACLES = ['LEGAL_NAME_MISSING', 'ADDRESS_MISSING', 'PHONE_MISSING'];

/** Everything on the member's own record that is against a warrant. Bars come from `WARRANT_BARS`. */
export function warrantObstacles(member: Member, calendar: Calendar): Obstacle[] {
  const agedUp = member.account_status === 'aged_up' ? new Date(-8e15) : agesUpAt(member, calendar);
  const unreviewed = 'The account has aged up, and waits for an officer’s review.';
  const missing = (code: string, what: string, parts: (string | null)[]) =>
    parts.every(Boolean) ? [] : [always(code, `The ${what} is missing from the member’s record.`)];
  return [
    ...ageObstacles(member, ADULT_AGE, calendar),
    ...accountObstacles(member),
    ...(agedUp ? [{ code: 'ACCOUNT_NOT_ACTIVE', window: from(agedUp), explain: () => unreviewed }] : []),
    ...membershipObstacles(member, calendar),
    ...missing('LEGAL_NAME_MISSING', 'legal name', [member.first_name, member.last_name]),
    // Not every country has states or postcodes.
    ...missing('ADDRESS_MISSING', 'address (street and city)', [member.street_address, member.city]),
    ...missing('PHONE_MISSING', 'phone number', [member.phone_number]),
  ];
}

/** Whether no `warrantObstacles` stand now. */
export function recordIsWarrantableSql(alias: string, calendar: Calendar): Sql {
  const m = sql.raw(alias);
  return sql`COALESCE(${isAdultSql(alias, calendar)} AND ${accountStatusSql(alias, calendar)} = 'active'
    AND ${m}.membership_verified_at IS NOT NULL AND ${m}.membership_expires_on >= ${calendar.today}::date
    AND ${m}.first_name <> '' AND ${m}.last_name <> '' AND ${m}.street_address <> '' AND ${m}.city <> ''
    AND ${m}.phone_number <> '', FALSE)`;
}
