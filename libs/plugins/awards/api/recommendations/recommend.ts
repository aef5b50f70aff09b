import { Injectable } from '@nestjs/common';
import { Member, memberKnownTo } from '@chancery/members/api';
import {
  type Actor,
  Database,
  fieldRefusal,
  invalidField,
  type Limit,
  raise,
  recordInField,
  Settings,
  sql,
  Throttle,
  type Transaction,
  unauthorized,
} from '@chancery/platform';
import { Award } from '../catalogue/award';
import { AS_SUBMITTED } from './read-recommendations';
import { RANKING, RECOMMENDATION_TABLES, StateChange } from './recommendation';
import type { RecommendationInput, SubmittedRecommendation } from './recommendation-shapes';
import { PUBLIC_RECOMMENDATIONS, STATE_GROUPS, statesOf } from './states';

const FROM_VISITORS: Limit = { name: 'public recommendations', most: 20, minutes: 60 };
const FROM_MEMBER: Limit = { name: 'recommendations', most: 200, minutes: 60 };

export function checkSpecialty({ name, specialties }: Award, specialty?: string | null): void {
  if (!specialty || specialties.includes(specialty)) return;
  const message = specialties.length
    ? `The specialty must be one of: ${specialties.join(', ')}.`
    : `${name} has no specialties.`;
  throw fieldRefusal('UNKNOWN_SPECIALTY', 'specialty', message);
}

@Injectable()
export class Recommend {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly throttle: Throttle,
  ) {}

  async submit(actor: Actor, network: string, input: RecommendationInput): Promise<SubmittedRecommendation> {
    const visitor = actor.kind === 'anonymous';
    if (visitor && !this.settings.get(PUBLIC_RECOMMENDATIONS)) throw unauthorized('Sign in to recommend someone.');
    await (visitor
      ? this.throttle.take(FROM_VISITORS, network)
      : this.throttle.take(FROM_MEMBER, `${actor.kind} ${actor.id}`));
    return this.db.command(actor, async (tx) => {
      const award = await recordInField(tx, Award, input.award_id, 'award_id', 'award');
      checkSpecialty(award, input.specialty);
      const state = statesOf(this.settings.get(STATE_GROUPS))[0]!;
      const requester = await this.requester(tx, input);
      const { specialty, reason, contact_phone, court_notes } = input;
      const fields = {
        ...(await this.nominee(tx, input)),
        ...requester,
        specialty,
        reason,
        contact_phone,
        court_notes,
      };
      const { id } = await RANKING.append(tx, { ...fields, award_id: award.id, state });
      await tx.insert(
        StateChange,
        { recommendation_id: id, to_state: state, actor_name: requester.requester_name },
        false,
      );
      return (await tx.first<SubmittedRecommendation>(
        sql`SELECT ${AS_SUBMITTED} FROM ${RECOMMENDATION_TABLES} WHERE r.id = ${id}`,
      ))!;
    });
  }

  private async nominee(tx: Transaction, { member_id, nominee_name }: RecommendationInput) {
    if (!member_id)
      return { nominee_name: nominee_name ?? raise(invalidField('nominee_name', 'Choose a member, or type a name.')) };
    const member = await memberKnownTo(tx.actor, tx, member_id);
    if (member.id === tx.actor.memberId)
      throw fieldRefusal('SELF_RECOMMENDATION', 'member_id', 'You cannot recommend yourself.');
    return { member_id: member.id, nominee_name: member.sca_name };
  }

  private async requester(tx: Transaction, { requester_name, contact_email }: RecommendationInput) {
    const member = await tx.find(Member, { id: tx.actor.memberId ?? 0 });
    if (member)
      return {
        requester_id: member.id,
        requester_name: member.sca_name,
        contact_email,
      };
    return {
      requester_name: requester_name ?? raise(invalidField('requester_name', 'Give your name.')),
      contact_email:
        contact_email ?? raise(invalidField('contact_email', 'Give an address at which the Crown can reach you.')),
    };
  }
}
