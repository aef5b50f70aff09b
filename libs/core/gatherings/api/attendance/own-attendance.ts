import { actsForSql, isAdultSql } from '@chancery/members/api';
import { type Actor, type Reader, sql } from '@chancery/platform';
import type { Gathering } from '../gathering';
import type { OwnAttendance } from './attendance-shapes';

/** Whose RSVPs are the reader's own. A super user who sees the app as a member is shown none. */
export const ownMemberId = ({ memberId, viewer }: Actor): number | null => (viewer === undefined ? memberId : null);

/** The reader and their children, each with their RSVP if they have one. */
export async function householdAt(reader: Reader, actor: Actor, { id }: Gathering): Promise<OwnAttendance[]> {
  const me = ownMemberId(actor);
  if (me === null) return [];
  const adult = sql`${isAdultSql('m', actor.calendar)} IS NOT FALSE`;
  return reader.rows(sql`SELECT m.id AS member_id, m.sca_name, NOT (${adult}) AS is_minor, a.id IS NOT NULL AS attending,
      (a.share_with_kingdom AND ${adult}) IS TRUE AS share_with_kingdom, a.share_with_hosting_group IS TRUE AS share_with_hosting_group,
      a.share_with_crown IS TRUE AS share_with_crown, a.public_note, a.progress_office_name IS NOT NULL AS is_royal_progress
    FROM members m LEFT JOIN gathering_attendances a ON a.member_id = m.id AND a.gathering_id = ${id}
    WHERE (m.id = ${me} OR m.guardian_id = ${me}) AND m.deleted IS NULL AND ${actsForSql(actor, 'm')} ORDER BY m.id <> ${me}, m.id`);
}
