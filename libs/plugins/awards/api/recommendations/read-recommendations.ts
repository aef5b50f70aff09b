import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Database,
  Details,
  type DetailSubject,
  inNameOrder,
  notFound,
  Page,
  type Paging,
  raise,
  Settings,
  type Sql,
  sql,
} from '@chancery/platform';
import { alikeKey, CONTACT_EMAIL, NOMINEE, RECOMMENDATION_TABLES } from './recommendation';
import { decidable, notAbout, readable } from './recommendation-reach';
import type {
  Occasion,
  RecommendationDetail,
  RecommendationQuery,
  RecommendationState,
  RecommendationSummary,
  SubmittedRecommendation,
} from './recommendation-shapes';
import { Stages } from './stages';
import { GIVEN, STATE_GROUPS, STATE_NEEDS } from './states';

declare module '@chancery/platform' {
  interface DetailSubjects {
    recommendation: DetailSubject;
  }
}

export const AWARD_NAME = sql`json_build_object('id', w.public_id, 'name', w.name) AS award`;

export const AS_SUBMITTED = sql`r.public_id AS id, ${NOMINEE} AS nominee_name, ${AWARD_NAME}, r.specialty, r.reason, r.created,
  CASE WHEN r.state = ${GIVEN} THEN r.given_on END AS given_on`;

const columns = (
  actor: Actor,
) => sql`${AS_SUBMITTED}, m.public_id AS member_id, l.name AS level_name, r.requester_name, r.state,
  r.occasion, r.close_reason, r.court_notes, CASE WHEN ${decidable(actor)} THEN '{change_state,edit,delete}' ELSE '{}'::text[] END AS actions`;

/** One that the reader may not see is "not found", never "forbidden", which would say that it exists. */
@Injectable()
export class ReadRecommendations {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly details: Details,
  ) {}

  get states(): RecommendationState[] {
    return this.settings
      .get(STATE_GROUPS)
      .flatMap(({ group, states }) =>
        states.map((state) => ({ state, group, needs: STATE_NEEDS.get(state)?.field ?? null })),
      );
  }

  list(actor: Actor, query: RecommendationQuery): Promise<Page<RecommendationSummary>> {
    const where = sql.and(
      readable(actor),
      query.state && sql`r.state = ${query.state}`,
      query.occasion && sql`${this.toGive} AND r.occasion = ${query.occasion}`,
    );
    // At court the lesser awards come first.
    const order = query.occasion ? sql`l.position, ${alikeKey('r')}, r.id` : sql`r.state, r.position, r.id`;
    return Page.read(this.db, { select: columns(actor), from: RECOMMENDATION_TABLES, where, order }, query);
  }

  where(actor: Actor, condition: Sql): Promise<RecommendationSummary[]> {
    return this.db.rows(
      sql`SELECT ${columns(actor)} FROM ${RECOMMENDATION_TABLES} WHERE ${readable(actor)} AND ${condition} ORDER BY r.id`,
    );
  }

  async detail(actor: Actor, publicId: string): Promise<RecommendationDetail> {
    const { key, likeness, ...recommendation } =
      (await this.db.first<
        RecommendationDetail & { key: number; likeness: string }
      >(sql`SELECT ${columns(actor)}, ${CONTACT_EMAIL} AS contact_email, r.contact_phone,
        r.id AS key, ${alikeKey('r')} AS likeness FROM ${RECOMMENDATION_TABLES} WHERE r.public_id = ${publicId} AND ${readable(actor)}`)) ??
      raise(notFound('Recommendation'));
    return this.details.extend(
      actor,
      'recommendation',
      { id: key, branch_id: null },
      {
        ...recommendation,
        alike: await this.where(
          actor,
          sql`w.public_id = ${recommendation.award.id} AND ${alikeKey('r')} = ${likeness} AND r.id <> ${key}`,
        ),
        log: await this.db.rows<RecommendationDetail['log'][number]>(
          sql`SELECT created AS at, from_state, to_state, actor_name FROM awards_state_changes WHERE recommendation_id = ${key} ORDER BY id`,
        ),
      },
    );
  }

  submitted(actor: Actor, paging: Paging): Promise<Page<SubmittedRecommendation>> {
    const where = sql`r.requester_id = ${actor.memberId} AND r.deleted IS NULL AND ${notAbout(actor)}`;
    return Page.read(
      this.db,
      { select: AS_SUBMITTED, from: RECOMMENDATION_TABLES, where, order: sql`r.id DESC` },
      paging,
    );
  }

  occasions(actor: Actor): Promise<Occasion[]> {
    return this.db
      .rows(sql`SELECT r.occasion AS name, count(DISTINCT ${alikeKey('r')}) AS count FROM ${RECOMMENDATION_TABLES}
      WHERE ${readable(actor)} AND ${this.toGive} AND r.occasion IS NOT NULL GROUP BY r.occasion ORDER BY ${inNameOrder('r.occasion')}`);
  }

  private get toGive(): Sql {
    return sql`r.state = ANY(${new Stages(this.settings.get(STATE_GROUPS)).toGive})`;
  }
}
