import { Injectable } from '@nestjs/common';
import { Member, reminder } from '@chancery/members/api';
import {
  type Actor,
  Contributes,
  count,
  Database,
  HOURLY_BY_DAY,
  type JobHandler,
  JOBS,
  mailTemplate,
  sql,
} from '@chancery/platform';
import { ApprovalCases } from './approval-cases';

/** It names neither the nominee nor the award, since the mail log is read by others. */
export const APPROVAL_MAIL = reminder(
  mailTemplate({
    key: 'awards.approval',
    description: 'To an approver, at most once a day, when a recommendation has reached their step.',
    subject: 'Your approval is asked',
    body: 'Greetings, {{ recipient }}.\n\nYour approval is asked, in confidence. It waits in [your inbox]({{ site_url }}).',
    sample: {},
    discreet: true,
  }),
);

/** What has waited longer, as after a move from KMP, is left to the inbox. */
const LOOKS_BACK_MS = 14 * 86_400_000;

@Injectable()
@Contributes(JOBS)
export class ApprovalReminders implements JobHandler {
  readonly name = 'awards.remind';
  readonly description = 'Tells approvers that a recommendation has reached their step.';
  readonly cron = HOURLY_BY_DAY;

  constructor(
    private readonly db: Database,
    private readonly cases: ApprovalCases,
  ) {}

  run(actor: Actor): Promise<string> {
    return this.db.command(actor, async (tx) => {
      const recent = new Date(tx.now.getTime() - LOOKS_BACK_MS);
      const moved = sql`(r.created > ${recent}
        OR EXISTS (SELECT FROM awards_verdicts v WHERE v.recommendation_id = r.id AND v.created > ${recent}))`;
      const newest = new Map<number, number>();
      for (const { recommendations, verdicts, current } of await this.cases.where(tx, tx.calendar, moved)) {
        const reached = Math.max(...[recommendations[0]!, ...verdicts].map(({ created }) => created.getTime()));
        for (const id of current?.awaitedIds ?? []) newest.set(id, Math.max(reached, newest.get(id) ?? 0));
      }
      for (const member of await tx.findAll(Member, { id: [...newest.keys()] })) {
        const day = tx.calendar.dayOf(new Date(newest.get(member.id)!));
        tx.mail(APPROVAL_MAIL, member, {}, { once: `approvals of ${day} to member ${member.id}` });
      }
      return `Found ${count(newest.size, 'approver')} awaited.`;
    });
  }
}
