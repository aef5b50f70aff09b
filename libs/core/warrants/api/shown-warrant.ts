// A warrant as its readers get it, for `WARRANT_TABLES`.
import { seesPrivateSql } from '@chancery/members/api';
import { type Actor, notEnded, type Sql, sql } from '@chancery/platform';
import { warrantStatusSql } from './warrant';

/** It does not use the join to members, which a count can then leave out. */
export const HOLDER_DELETED = sql`w.member_id IN (SELECT id FROM members WHERE deleted IS NOT NULL)`;

/** Nothing is stored for this, so restoring the member restores the warrant. */
const stoppedByDeletion = (now: Date) => sql`w.decision = 'Approved' AND ${notEnded('w', now)} AND ${HOLDER_DELETED}`;

export const shownStatusSql = ({ calendar: { now } }: Actor): Sql =>
  sql`CASE WHEN ${stoppedByDeletion(now)} THEN 'Deactivated' ELSE ${warrantStatusSql('w', now)} END`;

/** The last signature stores every reason against the holder, and those tell of their private record. */
export const shownEndReasonSql = (actor: Actor): Sql =>
  sql`CASE WHEN ${stoppedByDeletion(actor.calendar.now)} THEN 'The member is deleted.'
    WHEN w.decision = 'Declined' AND w.ended_by IS NULL AND w.ended_at = r.decided_at AND ${seesPrivateSql(actor, 'm')} IS NOT TRUE
    THEN 'It no longer qualified at the last signature. Its holder, or an officer who keeps member records, can see why.'
    ELSE w.end_reason END`;
