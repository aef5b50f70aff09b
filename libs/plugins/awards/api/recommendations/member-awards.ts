import { Injectable } from '@nestjs/common';
import {
  actsFor,
  type Member,
  MemberAbilities,
  memberInPath,
  OWN_DATA,
  type OwnDataSource,
} from '@chancery/members/api';
import { type Actor, allowed, Contributes, Database, type DetailExtension, DETAILS, sql } from '@chancery/platform';
import { BESTOWAL_TABLES } from '../bestowals/bestowal';
import { AS_SUBMITTED, AWARD_NAME } from './read-recommendations';
import { RECOMMENDATION_TABLES } from './recommendation';
import { notAbout } from './recommendation-reach';
import type { ReceivedAward } from './recommendation-shapes';

/** That an award was given is no secret. Who recommended it, and why, is never part of this. */
@Injectable()
@Contributes(DETAILS)
@Contributes(OWN_DATA)
export class MemberAwards implements DetailExtension, OwnDataSource {
  readonly subject = 'member';

  constructor(private readonly db: Database) {}

  async receivedBy(actor: Actor, memberRef: string): Promise<ReceivedAward[]> {
    const member = await memberInPath(this.db, memberRef);
    if (!actsFor(actor, member)) actor.require(MemberAbilities.view, member.branch_id);
    return this.db.rows(sql`SELECT ${AWARD_NAME}, s.specialty, s.given_on, s.occasion FROM ${BESTOWAL_TABLES}
      WHERE s.member_id = ${member.id} AND s.status = 'given' ORDER BY s.given_on DESC, w.id`);
  }

  extend(actor: Actor, member: Member) {
    const sees = actsFor(actor, member) || actor.can(MemberAbilities.view, member.branch_id);
    return {
      actions: allowed({
        view_awards: sees,
        recommend: actor.memberId !== member.id,
        choose_listing: actsFor(actor, member) || actor.can(MemberAbilities.edit, member.branch_id),
      }),
    };
  }

  async ownData(owner: Actor, member: Member, reader: Actor) {
    return {
      awards: await this.receivedBy(owner, member.public_id),
      recommendations_submitted: await this.db.rows(sql`SELECT ${AS_SUBMITTED} FROM ${RECOMMENDATION_TABLES}
        WHERE r.requester_id = ${member.id} AND r.member_id IS DISTINCT FROM ${member.id} AND r.deleted IS NULL AND ${notAbout(reader)} ORDER BY r.id`),
    };
  }
}
