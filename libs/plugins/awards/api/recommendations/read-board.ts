import { Injectable } from '@nestjs/common';
import { Actor, Database, groupBy, matchesName, pick, sql, Sql } from '@chancery/platform';
import { ApprovalCases } from '../approvals/approval-cases';
import { ReadRecommendations } from './read-recommendations';
import { NOMINEE, RECOMMENDATION_TABLES } from './recommendation';
import { decidable, readable } from './recommendation-reach';
import { BoardCard, BoardColumn, BoardQuery } from './recommendation-shapes';

const MOST_CARDS = 100;

const ofHead = (column: string) => sql.raw(`CASE WHEN head.id IS NULL THEN r.${column} ELSE head.${column} END`);
/** The parts of `alikeKey` for a recommendation, or for its group's head. Apart, they are quicker to group by. */
const CARD_KEY = sql`${ofHead('award_id')}, ${ofHead('member_id')},
  CASE WHEN ${ofHead('member_id')} IS NULL THEN fold_name(${ofHead('nominee_name')}) END`;

@Injectable()
export class ReadBoard {
  constructor(
    private readonly db: Database,
    private readonly recommendations: ReadRecommendations,
    private readonly cases: ApprovalCases,
  ) {}

  /** Ranks are not given out: a gap in them would betray a recommendation that the reader may not see. */
  async columns(actor: Actor, query: BoardQuery): Promise<BoardColumn[]> {
    const { search, award_id, domain_id, level_id, branch_id } = query;
    const wanted = sql.and(
      search &&
        matchesName(
          sql`name_key(concat_ws(' ', ${NOMINEE}, w.name, w.abbreviation, r.requester_name, r.occasion))`,
          search,
        ),
      award_id && sql`w.public_id = ${award_id}`,
      domain_id && sql`d.public_id = ${domain_id}`,
      level_id && sql`l.public_id = ${level_id}`,
      branch_id && sql`b.public_id = ${branch_id}`,
    );
    const leading = (value: Sql) => sql`(array_agg(${value} ORDER BY r.group_id NULLS FIRST, r.position))[1]`;
    // Cards are counted and ranked by ids alone. Only those that are shown get their names.
    const ranked = sql`SELECT r.state, array_agg(r.id) AS parts, count(*) OVER (PARTITION BY r.state) AS total,
        row_number() OVER (PARTITION BY r.state ORDER BY min(r.position)) AS place
      FROM ${RECOMMENDATION_TABLES} LEFT JOIN awards_recommendations head ON head.id = r.group_id WHERE ${readable(actor)}
      GROUP BY r.state, ${CARD_KEY} HAVING bool_or(${wanted})`;
    const rows = await this.db.rows<BoardCard & { state: string; total: number; place: number }>(sql`
      SELECT card.state, card.total, card.place, named.* FROM (${ranked}) card, LATERAL (
        SELECT array_agg(r.public_id ORDER BY r.position) AS ids, ${leading(NOMINEE)} AS nominee_name,
          ${leading(sql`COALESCE(w.abbreviation, w.name::text)`)} AS award_name, ${leading(sql`w.public_id`)} AS award_id,
          min(m.public_id) AS member_id, min(r.occasion) AS occasion, bool_and(${decidable(actor)}) AS movable
        FROM ${RECOMMENDATION_TABLES} WHERE r.id = ANY(card.parts)) named
      WHERE place <= ${MOST_CARDS} ORDER BY place`);
    const cases = await this.cases.where(this.db, actor.calendar, readable(actor));
    const stepOf = new Map(
      cases.flatMap(({ recommendations, current }) =>
        recommendations.map(({ public_id }) => [public_id, current] as const),
      ),
    );
    const inState = groupBy(rows, ({ state }) => state);
    const known = this.recommendations.states;
    const retired = [...inState.keys()].filter((state) => !known.some((one) => one.state === state));
    return [...known, ...retired.map((state) => ({ state, group: 'No longer used', needs: null }))].map((column) => {
      const cards = inState.get(column.state) ?? [];
      return {
        ...column,
        total: cards[0]?.total ?? 0,
        cards: cards.map((card) => {
          const at = card.ids.map((id) => stepOf.get(id)).find(Boolean);
          return {
            id: card.ids[0]!,
            ...pick(card, ['ids', 'nominee_name', 'member_id', 'award_name', 'award_id', 'occasion', 'movable']),
            step: at?.step.label ?? null,
            blocked_reason: at?.blocked_reason ?? null,
          };
        }),
      };
    });
  }
}
