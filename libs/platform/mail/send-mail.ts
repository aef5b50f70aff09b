import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import type { Actor } from '../access/actor';
import { Config } from '../config';
import { Database } from '../database/database';
import { ServiceDown } from '../errors/outage';
import { type Job, type JobHandler, JOBS } from '../jobs/job';
import { Log } from '../log';
import { Domains } from '../modules/domains';
import { Contributes } from '../modules/extension-point';
import { KINGDOM_NAME, MAIL_FROM } from '../settings/platform-settings';
import { Settings } from '../settings/settings';
import { type MailPayload, SEND_MAIL } from './mail-template';
import { MailWording } from './mail-wording';
import { type RenderedMail, renderMail } from './render-mail';

/** Nodemailer's own limits are minutes long, and a silent server would hold up every other job for all of them. */
function withTimeouts(smtpUrl: string): string {
  const url = new URL(smtpUrl);
  for (const name of ['connectionTimeout', 'greetingTimeout', 'socketTimeout']) {
    if (!url.searchParams.has(name)) url.searchParams.set(name, '30000');
  }
  return url.href;
}

@Injectable()
@Contributes(JOBS)
export class SendMail implements JobHandler {
  readonly name = SEND_MAIL;
  readonly description = 'Sends one mail.';

  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly domains: Domains,
    private readonly settings: Settings,
    private readonly log: Log,
  ) {}

  commonVariables(recipient: string): object {
    return { recipient, kingdom: this.settings.get(KINGDOM_NAME), site_url: this.config.publicUrl };
  }

  async render({ template: key, to, variables }: MailPayload, secrets: object | null = null): Promise<RenderedMail> {
    const template = this.domains.mail.find((candidate) => candidate.key === key);
    if (!template) throw new Error(`There is no mail template ${key}.`);
    const wording = (await this.db.find(MailWording, { name: key })) ?? template;
    return renderMail(wording, { ...this.commonVariables(to.name), ...variables, ...secrets });
  }

  async run(actor: Actor, job: Job): Promise<void> {
    const payload = job.payload as MailPayload;
    const rendered = await this.render(payload, job.secrets);
    job.payload = { ...payload, sent: job.secrets && !this.config.demo ? await this.render(payload) : rendered };
    const from = { name: this.settings.get(KINGDOM_NAME), address: this.settings.get(MAIL_FROM) };
    const message = {
      ...rendered,
      from,
      to: payload.to,
      date: actor.calendar.now,
      // The same on a retry, so that a mailbox can drop a repeat.
      messageId: `<${job.uid}@${from.address.split('@')[1]}>`,
    };
    const { createTransport } = await import('nodemailer');
    if (this.config.smtpUrl) {
      await createTransport(withTimeouts(this.config.smtpUrl))
        .sendMail(message)
        .catch((error) => this.blame(error));
      return this.log.up('The mail server');
    }
    const { message: bytes } = await createTransport({ streamTransport: true, buffer: true }).sendMail(message);
    const folder = join(this.config.dataDir, 'mail');
    const file = join(folder, `${String(job.id).padStart(8, '0')}-${payload.template}-${job.uid.slice(0, 8)}`);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(`${file}.part`, bytes as Buffer, { mode: 0o600 });
    await rename(`${file}.part`, `${file}.eml`);
  }

  /** Tells a server that is down from one that refuses this mail. */
  private blame(error: Error & { command?: string; responseCode?: number }): never {
    if (error.command !== 'CONN' && error.responseCode !== 421) throw error;
    this.log.down('The mail server', error);
    throw new ServiceDown(`The mail server is not answering: ${error.message}`);
  }
}
