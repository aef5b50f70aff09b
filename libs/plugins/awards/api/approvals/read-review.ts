import { Injectable } from '@nestjs/common';
import { Member } from '@chancery/members/api';
import { Actor, allowed, byId, Database, notFound, raise, sql } from '@chancery/platform';
import { BESTOWAL_TABLES } from '../bestowals/bestowal';
import { visible } from '../bestowals/bestowal-reach';
import { answers, Bestowing } from '../bestowals/bestowing';
import { ReadRecommendations } from '../recommendations/read-recommendations';
import { Recommendation, RECOMMENDATION_TABLES } from '../recommendations/recommendation';
import { decidable, readable } from '../recommendations/recommendation-reach';
import { type ApprovalCase, ApprovalCases } from './approval-cases';
import { AwardStepProgress, RecommendationReview } from './approval-shapes';
import { Verdict } from './approval-step';
import { Approvers } from './approvers';
import { progressOf } from './progress';

/** How a recommendation is being weighed: its steps, the feedback on it, its group and its bestowal. */
@Injectable()
export class ReadReview {
  constructor(
    private readonly db: Database,
    private readonly cases: ApprovalCases,
    private readonly approvers: Approvers,
    private readonly bestowing: Bestowing,
    private readonly recommendations: ReadRecommendations,
  ) {}

  async of(actor: Actor, publicId: string): Promise<RecommendationReview> {
    const { db } = this;
    const own =
      (await db.first<Recommendation & { decides: boolean }>(sql`SELECT r.*, ${decidable(actor)} AS decides
        FROM ${RECOMMENDATION_TABLES} WHERE r.public_id = ${publicId} AND ${readable(actor)}`)) ??
      raise(notFound('Recommendation'));
    const head = own.group_id ?? own.id;
    const [open] = await this.cases.where(db, actor.calendar, sql`r.id = ${own.id}`);
    const grouped = await this.recommendations.where(
      actor,
      sql`COALESCE(r.group_id, r.id) = ${head} AND r.id <> ${own.id}`,
    );
    const [bestowal_id = null] = await db.column<string>(
      sql`SELECT s.public_id FROM ${BESTOWAL_TABLES} WHERE s.id = ${own.bestowal_id} AND ${visible(actor)}`,
    );
    const undecided = own.decides && this.bestowing.stages.pending.includes(own.state);
    return {
      steps: await this.present(open ?? (await this.history(actor, own))),
      feedback:
        await db.rows(sql`SELECT f.public_id AS id, m.sca_name AS asked_name, message, due_on, response, responded_on
        FROM awards_feedback f JOIN members m ON m.id = f.asked_id WHERE f.recommendation_id = ${own.id} AND ${own.decides} ORDER BY f.id`),
      already: await db.rows(sql`SELECT s.public_id AS id, s.given_on FROM ${BESTOWAL_TABLES}
        JOIN awards_recommendations r ON r.id = ${own.id} AND ${answers('s', 'r')}
        WHERE s.status <> 'cancelled' AND s.id IS DISTINCT FROM r.bestowal_id AND ${visible(actor)} ORDER BY s.given_on`),
      grouped,

      bestowal_id,
      actions: allowed({
        approve: Boolean(open?.current?.awaitedIds.includes(actor.agentId ?? 0)),
        ask_feedback: undecided,
        ungroup: own.decides && grouped.length > 0,
      }),
    };
  }

  /** Once it is decided, only the steps that were answered are of interest. */
  private async history(actor: Actor, { id, award_id }: Recommendation) {
    const verdicts = await this.db.findAll(Verdict, { recommendation_id: id });
    const answered = sql`p.award_id = ${award_id} AND p.id = ANY(${verdicts.map(({ step_id }) => step_id)})`;
    const steps = progressOf(await this.approvers.steps(this.db, actor.calendar, answered), verdicts, []);
    return { verdicts, steps: steps.filter(({ status }) => status === 'passed' || status === 'declined') };
  }

  private async present({ steps, verdicts }: Pick<ApprovalCase, 'steps' | 'verdicts'>): Promise<AwardStepProgress[]> {
    const id = [...steps.flatMap(({ awaitedIds }) => awaitedIds), ...verdicts.map(({ approver_id }) => approver_id)];
    const members = byId(await this.db.findAll(Member, { id }, { withDeleted: true }));
    const nameOf = (memberId: number) => members.get(memberId)!.sca_name;
    return steps.map(({ step, awaitedIds, ...progress }) => ({
      ...progress,
      label: step.label,
      awaited: awaitedIds.map(nameOf),
      verdicts: verdicts
        .filter(({ step_id }) => step_id === step.id)
        .map(({ approver_id, approved, comment }) => ({ approver_name: nameOf(approver_id), approved, comment })),
    }));
  }
}
