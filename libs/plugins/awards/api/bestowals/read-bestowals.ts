import { Injectable } from '@nestjs/common';
import { onDaysSql, sharedWith } from '@chancery/gatherings/api';
import { findMember, inGoodStandingSql, isAdultSql, mayFind } from '@chancery/members/api';
import {
  Actor,
  addDays,
  Database,
  forbidden,
  notFound,
  Page,
  raise,
  Reader,
  sql,
  Sql,
  unknownReference,
} from '@chancery/platform';
import { AwardAbilities } from '../award-abilities';
import { Award, AWARD_TABLES } from '../catalogue/award';
import { AWARD_NAME, ReadRecommendations } from '../recommendations/read-recommendations';
import { awardsOpenTo } from '../recommendations/recommendation-reach';
import { BESTOWAL_TABLES, RECIPIENT } from './bestowal';
import { arrangeable, correctable, schedulable, visible } from './bestowal-reach';
import { AwardVenue, BestowalDetail, BestowalQuery, BestowalRecord, VenueQuery } from './bestowal-shapes';
import { LOOKS_LIKE_COURT, offersAny } from './venue';

const USUAL_MINUTES = sql`CASE WHEN l.name ~* 'peer' THEN 15 WHEN l.name ~* 'grant' THEN 8 ELSE 5 END`;
const DAYS_BACK = 14;
const MOST_VENUES = 200;

// The OFFSET keeps the planner from gathering every RSVP in the kingdom for the sake of one page.
const isExpected = (actor: Actor, memberId: Sql) =>
  sql`EXISTS (SELECT FROM gathering_attendances rsvp JOIN members guest ON guest.id = rsvp.member_id
    WHERE rsvp.gathering_id = g.id AND guest.id = ${memberId} AND ${sharedWith('crown', actor.calendar, 'rsvp', 'guest')} OFFSET 0)`;

function columns(actor: Actor): Sql {
  const [arranges, schedules] = [arrangeable(actor), schedulable(actor)];
  return sql`s.public_id AS id, w.public_id AS award_id, ${AWARD_NAME}, l.name AS level_name, s.specialty, m.public_id AS member_id,
    ${RECIPIENT} AS recipient_name, CASE WHEN ${isAdultSql('m', actor.calendar)} THEN m.pronunciation END AS pronunciation,
    s.status, g.public_id AS gathering_id, c.public_id AS court_id, c.display_title AS court_name, s.occasion, s.given_on,
    COALESCE(s.minutes, ${USUAL_MINUTES}) AS minutes, CASE WHEN ${arranges} THEN s.herald_notes END AS herald_notes,
    CASE WHEN ${schedules} THEN s.crown_notes END AS crown_notes, CASE WHEN ${schedules} THEN s.cancel_reason END AS cancel_reason,
    ${schedules} AND ${isExpected(actor, sql`s.member_id`)} AS expected,
    ${schedules} AND s.status = 'open' AND m.id IS NOT NULL AND ${inGoodStandingSql('m', actor.calendar)} IS NOT TRUE AS out_of_standing,
    (SELECT COALESCE(json_agg(json_build_object('title', todo, 'done', todo = ANY(s.todos_done))), '[]') FROM unnest(s.todos) todo) AS todos,
    array_remove(ARRAY[CASE WHEN ${arranges} AND s.status = 'open' THEN 'arrange' END,
      CASE WHEN ${correctable(actor)} AND s.status <> 'cancelled' THEN 'edit' END,
      CASE WHEN ${schedules} AND s.status = 'open' THEN 'schedule' END, CASE WHEN ${correctable(actor)} THEN 'delete' END], NULL) AS actions`;
}

/** One that the reader may not see is "not found", never "forbidden", which would say that it exists. */
@Injectable()
export class ReadBestowals {
  constructor(
    private readonly db: Database,
    private readonly recommendations: ReadRecommendations,
  ) {}

  async list(actor: Actor, query: BestowalQuery): Promise<Page<BestowalDetail>> {
    const member = query.member_id ? await findMember(this.db, query.member_id, { withDeleted: true }) : undefined;

    const where = sql.and(
      visible(actor),
      query.status && sql`s.status = ${query.status}`,
      query.unscheduled && sql`s.occasion IS NULL`,
      query.gathering_id && sql`g.public_id = ${query.gathering_id}`,
      query.member_id && sql`s.member_id = ${member?.id ?? 0}`,
    );
    return Page.read(this.db, { select: columns(actor), from: BESTOWAL_TABLES, where, order: sql`s.id DESC` }, query);
  }

  where(actor: Actor, condition: Sql): Promise<BestowalDetail[]> {
    return this.db.rows(
      sql`SELECT ${columns(actor)} FROM ${BESTOWAL_TABLES} WHERE ${visible(actor)} AND ${condition} ORDER BY s.id`,
    );
  }

  async detail(actor: Actor, publicId: string): Promise<BestowalRecord> {
    const [bestowal = raise(notFound('Bestowal'))] = await this.where(actor, sql`s.public_id = ${publicId}`);
    const linked = sql`r.bestowal_id = (SELECT id FROM awards_bestowals WHERE public_id = ${publicId})`;
    return { ...bestowal, recommendations: await this.recommendations.where(actor, linked) };
  }

  /** A practice that repeats is offered only if the recipient is expected there, or it has a court. */
  async venues(actor: Actor, { award_id, member_id }: VenueQuery): Promise<AwardVenue[]> {
    const award = await this.db.find(Award, { public_id: award_id }, { withDeleted: true });
    const { gathering_activity_ids: activityIds } = await requireDecides(
      this.db,
      actor,
      award ?? raise(unknownReference('award_id', 'award')),
    );
    // One whom the reader may not find is expected nowhere, like one who has shared nothing.
    const member = member_id ? await findMember(this.db, member_id) : undefined;
    const expected = isExpected(actor, sql`${member && mayFind(actor, member, member_id) ? member.id : null}`);
    const suits = activityIds.length
      ? sql`(c.gathering_activity_id = ANY(${activityIds}) OR c.gathering_activity_id IS NULL AND ${LOOKS_LIKE_COURT})`
      : LOOKS_LIKE_COURT;
    const courts = sql`gathering_schedule c WHERE c.gathering_id = g.id AND ${suits}`;
    return this.db
      .rows(sql`SELECT g.public_id AS id, g.name, g.first_day, b.name AS branch_name, ${expected} AS expected,
        (SELECT COALESCE(json_agg(json_build_object('id', c.public_id, 'name', c.display_title) ORDER BY c.start_datetime), '[]') FROM ${courts}) AS courts
      FROM gatherings g JOIN branches b ON b.id = g.branch_id
      WHERE ${onDaysSql('g', addDays(actor.calendar.today, -DAYS_BACK))} AND g.cancelled_at IS NULL AND ${offersAny(activityIds)}
        AND (g.series IS NULL OR ${expected} OR EXISTS (SELECT FROM ${courts}))
      ORDER BY g.ends_at <= ${actor.calendar.now}, g.first_day, g.id LIMIT ${MOST_VENUES}`);
  }
}

export const awardsDecidedBy = (reader: Reader, actor: Actor): Promise<number[]> =>
  reader.column(sql`SELECT w.id FROM ${AWARD_TABLES} WHERE ${awardsOpenTo(actor, actor.reach(AwardAbilities.decide))}`);

export async function requireDecides(reader: Reader, actor: Actor, award: Award): Promise<Award> {
  actor.require(AwardAbilities.decide, award.branch_id);
  if ((await awardsDecidedBy(reader, actor)).includes(award.id)) return award;
  throw forbidden(`${award.name} is of a restricted level, whose permission you do not hold.`);
}
