import { Injectable } from '@nestjs/common';
import { Actor, Database, notFound, raise, sql, Transaction } from '@chancery/platform';
import { Bestowing, subjectOf } from '../bestowals/bestowing';
import { putInState } from '../recommendations/change-state';
import { RANKING, Recommendation } from '../recommendations/recommendation';
import { type ApprovalCase, ApprovalCases, type Nomination } from './approval-cases';
import { Verdict } from './approval-step';

@Injectable()
export class AnswerApprovals {
  constructor(
    private readonly db: Database,
    private readonly cases: ApprovalCases,
    private readonly bestowing: Bestowing,
  ) {}

  /** One that does not wait for the actor is "not found", since an approver need not be able to read it otherwise. */
  answer(actor: Actor, publicId: string, approved: boolean, comment?: string | null): Promise<void> {
    return this.db.command(actor, async (tx) => {
      await RANKING.takeTurn(tx);
      const named = sql`r.public_id = ${publicId}`;
      const [asked = raise(notFound('Approval'))] = await this.cases.awaiting(tx, actor, named);
      const [first] = asked.recommendations as [Nomination];
      const verdict = {
        recommendation_id: first.id,
        step_id: asked.current!.step.id,
        approver_id: actor.agentId!,
        approved,
        comment,
      };
      await tx.insert(Verdict, verdict, { label: first.nominee, action: approved ? 'approved' : 'declined' });
      if (!approved) return this.close(tx, asked, comment);

      const [{ steps, verdicts, current }] = (await this.cases.where(tx, tx.calendar, named)) as [ApprovalCase];
      const passed = steps.filter(({ status }) => status === 'passed').map(({ step }) => step.id);
      const settled = verdicts.filter(({ step_id }) => passed.includes(step_id));
      await tx.updateAll(
        Verdict,
        settled.map((one) => [one, { settled: true }]),
        false,
      );
      if (!current) await this.bestow(tx, asked.recommendations);
    });
  }

  private async bestow(tx: Transaction, recommendations: Recommendation[]): Promise<void> {
    const subject = subjectOf(recommendations[0]!);
    const specialty = recommendations.find((one) => one.specialty)?.specialty;
    const bestowal =
      (await this.bestowing.alike(tx, subject)) ??
      (await this.bestowing.add(tx, { ...subject, specialty, recommended: true }));
    await this.bestowing.link(
      tx,
      bestowal,
      recommendations.map(({ id }) => id),
    );
    await this.bestowing.lead(tx, bestowal);
  }

  private async close(
    tx: Transaction,
    { recommendations, current }: ApprovalCase,
    reason?: string | null,
  ): Promise<void> {
    const { declined } = this.bestowing.stages;
    const ids = recommendations.map(({ id }) => id);
    const close_reason = `Declined at “${current!.step.label}”: ${reason}`;
    for (const one of await tx.findAll(Recommendation, sql`id = ANY(${ids}) OR group_id = ANY(${ids})`))
      await putInState(tx, one, declined ?? one.state, { close_reason });
  }
}
