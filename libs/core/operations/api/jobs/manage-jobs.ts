import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Config,
  conflict,
  count,
  Database,
  forbidden,
  Job,
  type MailPayload,
  notFound,
  raise,
  refusal,
  SEND_MAIL,
  SendMail,
  sql,
} from '@chancery/platform';
import type { MailMessage } from '../mail/mail-shapes';
import { mayReadMail } from '../operations-abilities';

@Injectable()
export class ManageJobs {
  constructor(
    private readonly db: Database,
    private readonly config: Config,
    private readonly sender: SendMail,
  ) {}

  /** Makes a job that has failed due at once, with a full set of tries. */
  retry(actor: Actor, id: number): Promise<Job> {
    return this.db.command(actor, async (tx) => {
      const job = (await tx.find(Job, { id }, { lock: true })) ?? raise(notFound('Job'));
      if (job.status === 'done' || !job.attempts)
        throw conflict('NOT_FAILED', 'Only a job that has failed can be retried.');
      tx.hasJobs = true;
      return tx.update(Job, job, { status: 'waiting', attempts: 0, run_at: tx.now }, { action: 'retried' });
    });
  }

  /** As `retry`, for every job that has been given up. Returns how many there were. */
  retryFailed(actor: Actor): Promise<number> {
    return this.db.command(actor, async (tx) => {
      const { length: retried } = await tx.rows(
        sql`UPDATE jobs SET status = 'waiting', attempts = 0, run_at = ${tx.now} WHERE status = 'failed' RETURNING id`,
      );
      tx.hasJobs = retried > 0;
      if (retried) tx.audit({ action: 'retried', entity_type: 'jobs', label: count(retried, 'failed job') });
      return retried;
    });
  }

  /** A sent mail as it went, or an unsent one as it would go. Only a demonstration shows its tokens. */
  async mail(actor: Actor, id: number): Promise<MailMessage> {
    if (!mayReadMail(actor))
      throw forbidden('Mail holds private details, so reading it also takes the right to see those of every member.');
    const job =
      (await this.db.first<Job>(sql`SELECT * FROM jobs WHERE id = ${id} AND name = ${SEND_MAIL}`)) ??
      raise(notFound('Mail'));
    const payload = job.payload as MailPayload;
    const { subject, text, html } =
      payload.sent ??
      (await this.sender
        .render(payload, this.config.demo ? job.secrets : null)
        .catch((error: Error) => raise(refusal('UNREADABLE_MAIL', error.message))));
    return {
      to: `${payload.to.name} <${payload.to.address}>`,
      subject,
      text,
      html: html.replace(/<a href="[^"]*\[hidden\][^"]*">/g, '<a>'),
    };
  }
}
