import { Injectable } from '@nestjs/common';
import { memberKnownTo } from '@chancery/members/api';
import {
  type Actor,
  conflict,
  Database,
  fieldRefusal,
  forbidden,
  invalidField,
  notFound,
  type PlaceInput,
  recordInField,
  Settings,
  sql,
  type Transaction,
  unique,
} from '@chancery/platform';
import { Award } from '../catalogue/award';
import { checkSpecialty } from './recommend';
import { RANKING, Recommendation, RECOMMENDATION_TABLES, StateChange } from './recommendation';
import { decidable, readable } from './recommendation-reach';
import type { RecommendationChanges, StateInput } from './recommendation-shapes';
import { GIVEN, STATE_GROUPS, STATE_NEEDS, statesOf } from './states';

const MOST_AT_ONCE = 200;
const moved = () =>
  conflict('MOVED_MEANWHILE', 'Someone else has just moved one of these cards. Look at the board again.');

@Injectable()
export class DecideRecommendations {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  /** Puts the recommendations, in the order given, at one place in one state. */
  changeState(actor: Actor, publicIds: string[], { state, from_state, place, ...facts }: StateInput): Promise<void> {
    if (!publicIds.length || publicIds.length > MOST_AT_ONCE)
      throw invalidField('ids', `Choose from 1 to ${MOST_AT_ONCE} recommendations.`);
    const states = statesOf(this.settings.get(STATE_GROUPS));
    if (!states.includes(state))
      throw fieldRefusal('UNKNOWN_STATE', 'state', `The state must be one of: ${states.join(', ')}.`);
    if (facts.given_on && facts.given_on > actor.calendar.today)
      throw fieldRefusal('NOT_YET', 'given_on', 'That day has not come yet.');

    return this.db.command(actor, async (tx) => {
      const recommendations = await this.lock(tx, unique(publicIds));
      if (from_state && recommendations.some((one) => one.state !== from_state)) throw moved();
      let next = place && (await this.visiblePlace(tx, place, state, publicIds));
      for (const recommendation of recommendations) {
        const changed = recommendation.state !== state;
        const changes = {
          ...(changed && { close_reason: null }),
          ...facts,
          ...(state !== GIVEN && { given_on: null }),
        };
        const needs = STATE_NEEDS.get(state);
        if (needs && !{ ...recommendation, ...changes }[needs.field])
          throw fieldRefusal('STATE_NEEDS', needs.field, `${state} needs ${needs.what}.`);
        await tx.update(Recommendation, recommendation, changes);
        if (changed || next) await RANKING.move(tx, recommendation, next ?? { to: 'bottom' }, { state });
        if (changed)
          await tx.insert(
            StateChange,
            {
              recommendation_id: recommendation.id,
              from_state: recommendation.state,
              to_state: state,
              actor_name: actor.name,
            },
            false,
          );
        if (next) next = { after: recommendation.public_id };
      }
    });
  }

  update(actor: Actor, publicId: string, { award_id, member_id, ...changes }: RecommendationChanges): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const [recommendation] = (await this.lock(tx, [publicId])) as [Recommendation];
      const current = (await tx.find(Award, { id: recommendation.award_id }, { withDeleted: true }))!;
      const award =
        award_id && award_id !== current.public_id
          ? await recordInField(tx, Award, award_id, 'award_id', 'award')
          : current;
      const { specialty = award === current ? recommendation.specialty : null } = changes;
      if (specialty !== recommendation.specialty || award !== current) checkSpecialty(award, specialty);
      const member = member_id ? await memberKnownTo(actor, tx, member_id) : undefined;
      const nominee = member
        ? { member_id: member.id, nominee_name: member.sca_name }
        : { member_id: member_id as null | undefined };
      await tx.update(Recommendation, recommendation, { ...changes, ...nominee, specialty, award_id: award.id });
      if (!(await tx.exists(sql`${RECOMMENDATION_TABLES} WHERE r.id = ${recommendation.id} AND ${decidable(actor)}`))) {
        throw forbidden('That would take the recommendation out of your reach.');
      }
    });
  }

  delete(actor: Actor, publicId: string): Promise<void> {
    return this.db.command(actor, async (tx) => RANKING.remove(tx, (await this.lock(tx, [publicId]))[0]!));
  }

  /** All changes take turns on the ranking's own lock, so what is read here stays true. */
  private async lock(tx: Transaction, publicIds: string[]): Promise<Recommendation[]> {
    await RANKING.takeTurn(tx);
    const rows = await tx.rows<
      Recommendation & { decidable: boolean }
    >(sql`SELECT r.*, ${decidable(tx.actor)} AS decidable
      FROM ${RECOMMENDATION_TABLES} WHERE r.public_id = ANY(${publicIds}) AND ${readable(tx.actor)} ORDER BY array_position(${publicIds}::text[], r.public_id)`);
    if (rows.length < publicIds.length) throw notFound('Recommendation');
    if (!rows.every((row) => row.decidable))
      throw forbidden('You may read recommendations for this award, but not decide them.');
    return rows;
  }

  /** A position counts only the cards that the actor can see. */
  private async visiblePlace(tx: Transaction, place: PlaceInput, state: string, moving: string[]): Promise<PlaceInput> {
    const others = await tx.column<string>(sql`SELECT r.public_id FROM ${RECOMMENDATION_TABLES}
      WHERE r.state = ${state} AND r.public_id <> ALL(${moving}) AND ${readable(tx.actor)} ORDER BY r.position`);
    const neighbour = place.before ?? place.after;
    if (neighbour !== undefined && !others.includes(neighbour)) throw moved();
    if (!place.position) return place;
    const before = others[place.position - 1];
    return before ? { before } : { to: 'bottom' };
  }
}
