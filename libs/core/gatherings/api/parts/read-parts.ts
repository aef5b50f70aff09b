import { inGoodStandingSql, isAdultSql } from '@chancery/members/api';
import { type Actor, type Calendar, type Reader, type Sql, sql } from '@chancery/platform';
import { type Gathering, GatheringAbilities } from '../gathering';
import { isSteward } from '../gathering-access';
import { dayOf, isTimed, type OnTheClock } from '../gathering-clock';
import type { OfferingDetail, ScheduleItemDetail, StaffDetail } from './part-shapes';

/** One that has a start alone lasts the day. */
export function takesIn({ start_date, end_date }: Gathering, time: OnTheClock): boolean {
  const byTheClock = isTimed(start_date) && end_date > start_date;
  return byTheClock
    ? start_date <= time && time <= end_date
    : dayOf(start_date) <= dayOf(time) && dayOf(time) <= dayOf(end_date);
}

export const offeringsOf = (reader: Reader, { id }: Gathering): Promise<OfferingDetail[]> =>
  reader.rows(sql`SELECT a.public_id AS id, a.name, COALESCE(o.custom_description, a.description) AS description,
      o.custom_description, a.is_circle, o.not_removable
    FROM gathering_offerings o JOIN gathering_activities a ON a.id = o.gathering_activity_id
    WHERE o.gathering_id = ${id} ORDER BY o.position, o.id`);

export async function scheduleOf(reader: Reader, gathering: Gathering): Promise<ScheduleItemDetail[]> {
  const items = await reader.rows<ScheduleItemDetail>(sql`SELECT s.public_id AS id, s.display_title, s.start_datetime,
      s.end_datetime, a.public_id AS gathering_activity_id, s.description, s.pre_register
    FROM gathering_schedule s LEFT JOIN gathering_activities a ON a.id = s.gathering_activity_id
    WHERE s.gathering_id = ${gathering.id} ORDER BY s.start_datetime COLLATE "C", s.id`);
  return items.map((item) => ({ ...item, outside: !takesIn(gathering, item.start_datetime) }));
}

export const STAFF = sql`gathering_staff s LEFT JOIN members m ON m.id = s.member_id`;

/** Of `STAFF`, those whom visitors may be told of. */
export const publicStaffSql = (calendar: Calendar): Sql =>
  sql`(s.is_steward OR s.show_on_public_page)
    AND (m.id IS NULL OR ${inGoodStandingSql('m', calendar)} AND ${isAdultSql('m', calendar)} IS NOT FALSE)`;

type Audience = 'runners' | 'members' | 'visitors';

export async function staffAudience(reader: Reader, actor: Actor, gathering: Gathering): Promise<Audience> {
  if (actor.can(GatheringAbilities.edit, gathering.branch_id) || (await isSteward(reader, actor, gathering)))
    return 'runners';
  return actor.kind === 'member' ? 'members' : 'visitors';
}

/** Whoever runs the gathering sees all. A member sees the names of those in good standing, and how to reach a steward. */
export function staffOf(
  reader: Reader,
  { id }: Gathering,
  audience: Audience,
  calendar: Calendar,
): Promise<StaffDetail[]> {
  const listed = {
    runners: sql`TRUE`,
    members: sql`m.id IS NULL OR ${inGoodStandingSql('m', calendar)}`,
    visitors: publicStaffSql(calendar),
  }[audience];
  const contact = audience === 'runners' ? sql`TRUE` : sql`s.is_steward AND ${isAdultSql('m', calendar)} IS NOT FALSE`;
  const contacts = ['email', 'phone', 'contact_notes'].map(
    (name) => sql`CASE WHEN ${contact} THEN s.${sql.raw(name)} END AS ${sql.raw(name)}`,
  );
  return reader.rows(sql`SELECT s.public_id AS id, m.public_id AS member_id, COALESCE(m.sca_name, s.sca_name) AS sca_name,
      s.role, s.is_steward, s.is_steward OR s.show_on_public_page AS show_on_public_page, ${sql.join(contacts)}
    FROM ${STAFF} WHERE s.gathering_id = ${id} AND (${listed}) ORDER BY s.is_steward DESC, s.position, s.id`);
}
