import { Injectable } from '@nestjs/common';
import { isInGoodStanding, memberKnownTo } from '@chancery/members/api';
import {
  Actor,
  Calendar,
  conflict,
  Database,
  fieldRefusal,
  invalidField,
  mailTemplate,
  notFound,
  raise,
  sql,
  Sql,
} from '@chancery/platform';
import { Bestowing } from '../bestowals/bestowing';
import { lockRecommendations } from '../recommendations/lock-recommendations';
import { Recommendation, RECOMMENDATION_TABLES } from '../recommendations/recommendation';
import { decidable, notNaming } from '../recommendations/recommendation-reach';
import { AwardFeedbackInput } from './approval-shapes';
import { Feedback } from './approval-step';

/** It names neither the nominee nor the award, since the mail log is read by others. */
export const FEEDBACK_MAIL = mailTemplate({
  key: 'awards.feedback',
  description: 'To a member who is asked for feedback on a recommendation.',
  subject: 'Your counsel is asked',
  body: 'Greetings, {{ recipient }}.\n\nYour opinion is asked, in confidence. The question waits in [your inbox]({{ site_url }}).',
  sample: {},
  discreet: true,
});

export const FEEDBACK_TABLES = sql`${RECOMMENDATION_TABLES} JOIN awards_feedback f ON f.recommendation_id = r.id`;

const unanswered = ({ today }: Calendar) => sql`f.responded_on IS NULL AND (f.due_on < ${today}) IS NOT TRUE`;

@Injectable()
export class AskFeedback {
  constructor(
    private readonly db: Database,
    private readonly bestowing: Bestowing,
  ) {}

  /** The requests, in `FEEDBACK_TABLES`, that the actor can answer now. */
  awaiting({ agentId, calendar }: Actor): Sql {
    return sql`f.asked_id = ${agentId} AND ${unanswered(calendar)} AND r.deleted IS NULL
      AND r.state = ANY(${this.bestowing.stages.pending}) AND ${notNaming(agentId, sql`r.member_id`, sql`r.nominee_name`)}`;
  }

  ask(actor: Actor, publicId: string, { member_id, message, due_on }: AwardFeedbackInput): Promise<void> {
    if (due_on && due_on < actor.calendar.today) throw invalidField('due_on', 'That day has passed.');
    return this.db.command(actor, async (tx) => {
      const [{ id, state, nominee_name }] = (await lockRecommendations(tx, [publicId])) as [Recommendation];
      if (!this.bestowing.stages.pending.includes(state))
        throw conflict('WRONG_STATE', 'Feedback is for a recommendation that is not yet decided.');
      const member = await memberKnownTo(actor, tx, member_id);
      const refuse = (why: string) => fieldRefusal('CANNOT_BE_ASKED', 'member_id', `${why} Choose someone else.`);
      if (member.id === actor.personId) throw refuse('That is you.');
      if (!isInGoodStanding(member, tx.calendar)) throw refuse(`${member.sca_name} cannot answer at present.`);
      const named = sql`awards_recommendations r WHERE r.id = ${id} AND NOT ${notNaming(member.id, sql`r.member_id`, sql`r.nominee_name`)}`;
      if (await tx.exists(named)) throw refuse('That is the nominee.');
      if (
        await tx.exists(
          sql`awards_feedback f WHERE recommendation_id = ${id} AND asked_id = ${member.id} AND ${unanswered(tx.calendar)}`,
        )
      )
        throw refuse(`${member.sca_name} has been asked already.`);
      await tx.insert(
        Feedback,
        { recommendation_id: id, asked_id: member.id, message, due_on },
        { label: nominee_name },
      );
      tx.mail(FEEDBACK_MAIL, member, {});
    });
  }

  answer(actor: Actor, publicId: string, response: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const request = await tx.first<Feedback>(
        sql`SELECT f.* FROM ${FEEDBACK_TABLES} WHERE f.public_id = ${publicId} AND ${this.awaiting(actor)} FOR UPDATE OF f`,
      );
      await tx.update(Feedback, request ?? raise(notFound('Request')), { response, responded_on: tx.calendar.today });
    });
  }

  retract(actor: Actor, publicId: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const request =
        (await tx.first<Feedback>(
          sql`SELECT f.* FROM ${FEEDBACK_TABLES} WHERE f.public_id = ${publicId} AND ${decidable(actor)} FOR UPDATE OF f`,
        )) ?? raise(notFound('Request'));
      if (request.responded_on) throw conflict('WRONG_STATE', 'It has been answered, and the answer stays.');
      await tx.remove(Feedback, request);
    });
  }
}
