import { Injectable } from '@nestjs/common';
import { gatheringInField } from '@chancery/gatherings/api';
import { memberKnownTo } from '@chancery/members/api';
import {
  type Actor,
  conflict,
  Database,
  fieldRefusal,
  forbidden,
  invalidField,
  type PlaceInput,
  recordInField,
  Settings,
  sql,
  type Transaction,
  unique,
} from '@chancery/platform';
import { ApprovalCases } from '../approvals/approval-cases';
import { Bestowing } from '../bestowals/bestowing';
import { FollowRecommendations } from '../bestowals/follow-recommendations';
import { venueAt } from '../bestowals/venue';
import { Award } from '../catalogue/award';
import { forgetVerdicts, putInState } from './change-state';
import { GroupRecommendations } from './group-recommendations';
import { lockRecommendations } from './lock-recommendations';
import { checkSpecialty } from './recommend';
import { RANKING, Recommendation, RECOMMENDATION_TABLES } from './recommendation';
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
    private readonly bestowing: Bestowing,
    private readonly following: FollowRecommendations,
    private readonly cases: ApprovalCases,
    private readonly groups: GroupRecommendations,
  ) {}

  /** Puts the recommendations, in the order given, at one place in one state. */
  changeState(actor: Actor, publicIds: string[], input: StateInput): Promise<void> {
    const { state, from_state, place, gathering_id, court_id, ...facts } = input;
    if (!publicIds.length || publicIds.length > MOST_AT_ONCE)
      throw invalidField('ids', `Choose from 1 to ${MOST_AT_ONCE} recommendations.`);
    const states = statesOf(this.settings.get(STATE_GROUPS));
    if (!states.includes(state))
      throw fieldRefusal('UNKNOWN_STATE', 'state', `The state must be one of: ${states.join(', ')}.`);
    if (facts.given_on && facts.given_on > actor.calendar.today)
      throw fieldRefusal('NOT_YET', 'given_on', 'That day has not come yet.');

    return this.db.command(actor, async (tx) => {
      const recommendations = await lockRecommendations(tx, unique(publicIds));
      if (from_state && recommendations.some((one) => one.state !== from_state)) throw moved();
      const { stages } = this.bestowing;
      const gathering = gathering_id && stages.bestows(state) ? await gatheringInField(tx, gathering_id) : undefined;
      if (gathering) facts.occasion = gathering.name;
      const chosen = recommendations.map(({ id }) => id);
      const followers = await tx.findAll(Recommendation, sql`group_id = ANY(${chosen}) AND id <> ALL(${chosen})`);
      const all = [...recommendations, ...followers];
      const follows = ({ group_id }: Recommendation) => chosen.includes(group_id ?? 0);
      const entering = recommendations.filter((one) => one.state !== state && !follows(one) && stages.bestows(state));
      // One that leaves its group does not take its leader's approval along.
      for (const one of entering)
        await this.cases.requireApproved(tx, one.group_id ? { ...one, bestowal_id: null } : one);

      let next = place && (await this.visiblePlace(tx, place, state, publicIds));
      for (const recommendation of all) {
        const changed = recommendation.state !== state;
        const changes = {
          ...(changed && { close_reason: null }),
          ...(changed && recommendation.group_id && !follows(recommendation) && { group_id: null, bestowal_id: null }),
          ...facts,
          ...(state !== GIVEN && { given_on: null }),
        };
        const needs = STATE_NEEDS.get(state);
        if (needs && !{ ...recommendation, ...changes }[needs.field])
          throw fieldRefusal('STATE_NEEDS', needs.field, `${state} needs ${needs.what}.`);
        await putInState(tx, recommendation, state, changes, next);
        if (stages.pending.includes(state) && !stages.pending.includes(recommendation.state))
          await forgetVerdicts(tx, recommendation);
        if (next) next = { after: recommendation.public_id };
      }

      const settled = all.map(({ id }) => id);
      for (const one of all) {
        const led = follows(one) ? stages.bestows(state) : one.group_id !== null && one.state === state;
        const ranked = one.state === state && !(facts.occasion ?? facts.given_on);
        if (led || ranked) continue;
        const award = state === GIVEN ? undefined : await tx.find(Award, { id: one.award_id }, { withDeleted: true });
        await this.following.moved(tx, one.id, settled, gathering && (await venueAt(tx, gathering, court_id, award)));
      }
    });
  }

  update(actor: Actor, publicId: string, { award_id, member_id, ...changes }: RecommendationChanges): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const [recommendation] = (await lockRecommendations(tx, [publicId])) as [Recommendation];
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
      const edited = await tx.update(Recommendation, recommendation, {
        ...changes,
        ...nominee,
        specialty,
        award_id: award.id,
      });
      if (!(await tx.exists(sql`${RECOMMENDATION_TABLES} WHERE r.id = ${recommendation.id} AND ${decidable(actor)}`))) {
        throw forbidden('That would take the recommendation out of your reach.');
      }
      if (award !== current && this.bestowing.stages.open.includes(edited.state) && !edited.group_id)
        await this.cases.requireApproved(tx, { ...edited, bestowal_id: null });
      if (recommendation.member_id && edited.member_id !== recommendation.member_id)
        await this.groups.release(tx, edited);
      await this.following.edited(tx, recommendation, (await tx.find(Recommendation, { id: edited.id }))!);
    });
  }

  delete(actor: Actor, publicId: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const [recommendation] = (await lockRecommendations(tx, [publicId])) as [Recommendation];
      await this.groups.release(tx, recommendation);
      await this.following.deleting(tx, recommendation);
      await RANKING.remove(tx, recommendation);
    });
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
