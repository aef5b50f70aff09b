import { type Sql, sql } from '@chancery/platform';
import type { Outlook } from './lapse';

export const fallsWithin = (column: string, { calendar, horizon }: Outlook): Sql =>
  sql`(${sql.raw(column)} > ${calendar.now} AND ${sql.raw(column)} <= ${horizon})`;

/**
 * At least those of `among` who have a date in the outlook that could close a window. This only narrows the work; the
 * windows decide.
 */
export function membersWithDates(outlook: Outlook, among: Sql): Sql {
  const { calendar, horizon } = outlook;
  const within = (column: string) => fallsWithin(column, outlook);
  const days = sql`BETWEEN ${calendar.today}::date AND ${calendar.dayOf(horizon)}::date`;
  return sql`SELECT member_id FROM member_roles WHERE ${within('expires_on')} OR ${within('start_on')}
    UNION SELECT member_id FROM warrants WHERE decision = 'Approved' AND ${within('expires_on')}
    UNION SELECT member_id FROM warrant_bars WHERE ${within('start_on')}
    UNION SELECT id FROM members WHERE id = ANY(ARRAY(${among}))
      AND (membership_expires_on ${days} OR background_check_expires_on ${days})`;
}

/** As that, with those whose accounts would expire for want of use, which leaves a post uncovered too. */
export const membersWhoMayLapse = (outlook: Outlook, among: Sql): Sql =>
  sql`${membersWithDates(outlook, among)} UNION SELECT id FROM members WHERE ${fallsWithin('account_expires_at', outlook)}`;
