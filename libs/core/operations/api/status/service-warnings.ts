import { Injectable } from '@nestjs/common';
import {
  type Actor,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  Config,
  Contributes,
  count,
  Database,
  JobRunner,
  MAIL_FROM,
  Outbox,
  SEND_MAIL,
  Settings,
  sql,
} from '@chancery/platform';

const warning = (title: string, detail: string, path: string): AttentionItem => ({ kind: 'warn', title, detail, path });

/** Tells a super user of trouble with jobs and mail, which otherwise only a log would show. */
@Injectable()
@Contributes(ATTENTION)
export class ServiceWarnings implements AttentionSource {
  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly runner: JobRunner,
    private readonly settings: Settings,
  ) {}

  async attention(actor: Actor): Promise<AttentionItem[]> {
    if (!actor.isSuperUser) return [];
    return [...(this.runner.running ? await this.jobs() : []), ...(await this.heldMail(actor)), ...this.sender()];
  }

  private async jobs(): Promise<AttentionItem[]> {
    const { late, late_seconds, started_late, failed } = await this.outbox.backlog();
    const warnings: AttentionItem[] = [];
    if (late_seconds >= 60) {
      const detail = `${count(late, 'job has', 'jobs have')} waited for up to ${count(Math.floor(late_seconds / 60), 'minute')}. Check that a worker is running.`;
      warnings.push(warning('Mail and jobs are late', detail, '/status'));
    } else if (started_late && this.runner.queue) {
      const detail = `${count(started_late, 'job')} started late in the last 15 minutes. If this lasts, check Redis.`;
      warnings.push(warning('Mail and jobs are late', detail, '/status'));
    }
    if (failed) {
      const detail = 'Each says why. Put that right, and then retry them.';
      warnings.push(warning(`${count(failed, 'job has', 'jobs have')} failed`, detail, '/jobs?view=sys-failed'));
    }
    return warnings;
  }

  /** It uses up no tries, so it would never show as failed. */
  private async heldMail({ calendar: { now } }: Actor): Promise<AttentionItem[]> {
    const held = await this.db.prepared
      .count(sql`jobs WHERE status = 'waiting' AND name = ${SEND_MAIL} AND last_error IS NOT NULL
      AND created < ${now}::timestamptz - interval '15 minutes'`);
    const detail = 'The mail server has not taken them for over 15 minutes. Each says why.';
    return held ? [warning(`${count(held, 'mail is', 'mails are')} held up`, detail, '/jobs?view=sys-waiting')] : [];
  }

  private sender(): AttentionItem[] {
    if (!this.config.smtpUrl || this.settings.get(MAIL_FROM) !== MAIL_FROM.default) return [];
    const detail = `Most mail servers refuse that sender. Set ${MAIL_FROM.name} to an address of the kingdom’s.`;
    return [warning(`Mail is sent from ${MAIL_FROM.default}`, detail, '/settings/mail')];
  }
}
