import { Injectable } from '@nestjs/common';
import {
  Actor,
  conflict,
  Database,
  fieldRefusal,
  invalidField,
  pick,
  sql,
  Transaction,
  unique,
} from '@chancery/platform';
import { Bestowing } from '../bestowals/bestowing';
import { FollowRecommendations } from '../bestowals/follow-recommendations';
import { putInState } from './change-state';
import { lockRecommendations } from './lock-recommendations';
import { Recommendation } from './recommendation';

const MOST_IN_GROUP = 50;

/** A group is for what the board cannot tell is alike: another spelling of a name, or another award for the same deeds. */
@Injectable()
export class GroupRecommendations {
  constructor(
    private readonly db: Database,
    private readonly bestowing: Bestowing,
    private readonly following: FollowRecommendations,
  ) {}

  group(actor: Actor, publicIds: string[]): Promise<void> {
    const ids = unique(publicIds);
    if (ids.length < 2 || ids.length > MOST_IN_GROUP)
      throw invalidField('ids', `Choose from 2 to ${MOST_IN_GROUP} recommendations.`);
    return this.db.command(actor, async (tx) => {
      const [head, ...chosen] = (await lockRecommendations(tx, ids)) as [Recommendation, ...Recommendation[]];
      const { pending, open } = this.bestowing.stages;
      if (!chosen.every(({ state }) => pending.includes(state)) || ![...pending, ...open].includes(head.state))
        throw conflict('WRONG_STATE', 'Only the one that leads may be decided already, and none may be closed.');
      const others = chosen.map(({ id }) => id);
      const followers = await tx.findAll(
        Recommendation,
        sql`id <> ${head.id} AND (id = ANY(${others}) OR group_id = ANY(${others}))`,
      );
      const members = unique([head, ...followers].flatMap(({ member_id }) => member_id ?? []));
      if (members.length > 1)
        throw fieldRefusal('DIFFERENT_PEOPLE', 'ids', 'These are for different members. Group those of one person.');
      if (members.length && !head.member_id)
        throw fieldRefusal(
          'TYPED_NAME',
          'ids',
          'Let one that names the member lead, so that the award is on their record.',
        );
      await tx.update(Recommendation, head, { group_id: null });
      // A misspelt name is linked too, so that the nominee does not come to read it.
      const shared = { group_id: head.id, ...pick(head, ['member_id', 'bestowal_id', 'occasion']) };
      for (const one of followers) await putInState(tx, one, head.state, shared);
    });
  }

  ungroup(actor: Actor, publicId: string): Promise<void> {
    return this.db.command(actor, async (tx) => this.release(tx, (await lockRecommendations(tx, [publicId]))[0]!));
  }

  /** Those that had a bestowal only through their leader are weighed afresh. */
  async release(tx: Transaction, recommendation: Recommendation): Promise<void> {
    const leaving = recommendation.group_id
      ? [recommendation]
      : await tx.findAll(Recommendation, { group_id: recommendation.id });
    for (const one of leaving) {
      const afresh = one.bestowal_id && { occasion: null, given_on: null };
      await putInState(tx, one, afresh ? this.bestowing.stages.first : one.state, { group_id: null, ...afresh });
      await this.following.leave(tx, one);
    }
  }
}
