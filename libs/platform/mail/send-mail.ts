import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import type { Actor } from '../access/actor';
import { Config } from '../config';
import { type Job, type JobHandler, JOBS } from '../jobs/job';
import { Domains } from '../modules/domains';
import { Contributes } from '../modules/extension-point';
import { KINGDOM_NAME, MAIL_FROM } from '../settings/platform-settings';
import { Settings } from '../settings/settings';
import { type MailPayload, SEND_MAIL } from './mail-template';
import { type RenderedMail, renderMail } from './render-mail';

@Injectable()
@Contributes(JOBS)
export class SendMail implements JobHandler {
  readonly name = SEND_MAIL;
  readonly description = 'Sends one mail.';

  constructor(
    private readonly config: Config,
    private readonly domains: Domains,
    private readonly settings: Settings,
  ) {}

  render({ template: key, to, variables }: MailPayload, secrets: object | null = null): Promise<RenderedMail> {
    const template = this.domains.mail.find((candidate) => candidate.key === key);
    if (!template) throw new Error(`There is no mail template ${key}.`);
    const common = { recipient: to.name, kingdom: this.settings.get(KINGDOM_NAME), site_url: this.config.publicUrl };
    return renderMail(template, { ...common, ...variables, ...secrets });
  }

  async run(actor: Actor, job: Job): Promise<void> {
    const payload = job.payload as MailPayload;
    const from = { name: this.settings.get(KINGDOM_NAME), address: this.settings.get(MAIL_FROM) };
    const message = {
      ...(await this.render(payload, job.secrets)),
      from,
      to: payload.to,
      date: actor.calendar.now,
      // The same on a retry, so that a mailbox can drop a repeat.
      messageId: `<${job.uid}@${from.address.split('@')[1]}>`,
    };
    const { createTransport } = await import('nodemailer');
    if (this.config.smtpUrl) {
      await createTransport(this.config.smtpUrl).sendMail(message);
      return;
    }
    const { message: bytes } = await createTransport({ streamTransport: true, buffer: true }).sendMail(message);
    const folder = join(this.config.dataDir, 'mail');
    const file = join(folder, `${String(job.id).padStart(8, '0')}-${payload.template}-${job.uid.slice(0, 8)}`);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(`${file}.part`, bytes as Buffer, { mode: 0o600 });
    await rename(`${file}.part`, `${file}.eml`);
  }
}
