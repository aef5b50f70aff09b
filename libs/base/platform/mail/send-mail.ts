import { mkdir, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import type { SendMailOptions } from 'nodemailer';
import type { Actor } from '../access/actor';
import { Config } from '../config';
import { Database } from '../commands/database';
import { ServiceDown } from '../errors/outage';
import { Registry } from '../extensions/registry';
import { type Job, type JobHandler, JOBS } from '../modules/job';
import { Log } from '../log';
import { Domains } from '../modules/domains';
import { Contributes } from '../modules/extension-point';
import { KINGDOM_NAME, MAIL_FROM, MAIL_REPLY_TO } from '../modules/platform-settings';
import { Settings } from '../settings/settings';
import { type MailPayload, type RenderedMail, SEND_MAIL, UNSUBSCRIBE } from '../modules/mail-template';
import { MAIL_FINISHERS, type MailFinish } from './mail-finishers';
import { MailWording } from './mail-wording';
import { renderMail } from './render-mail';
import { outcomeOf, type SmtpError, smtpOptions } from './smtp';

/** How long a process that is stopping still waits for the mail server. */
const GRACE_MS = 20_000;

@Injectable()
@Contributes(JOBS)
export class SendMail implements JobHandler, OnModuleDestroy {
  readonly name = SEND_MAIL;
  readonly description = 'Sends one mail.';
  readonly slow = true;
  private readonly giveUps = new Set<(reason: Error) => void>();

  constructor(
    private readonly config: Config,
    private readonly db: Database,
    private readonly domains: Domains,
    private readonly settings: Settings,
    private readonly log: Log,
    private readonly registry: Registry,
  ) {}

  onModuleDestroy(): void {
    const reason = new Error('Chancery stopped before the mail server answered.');
    setTimeout(() => this.giveUps.forEach((giveUp) => giveUp(reason)), GRACE_MS).unref();
  }

  commonVariables(recipient: string): object {
    return { recipient, kingdom: this.settings.get(KINGDOM_NAME), site_url: this.config.publicUrl };
  }

  async render(
    { template: key, to, variables }: MailPayload,
    secrets: object | null = null,
    postscript?: MailFinish['postscript'],
  ): Promise<RenderedMail> {
    const template = this.domains.mail.find((candidate) => candidate.key === key);
    if (!template) throw new Error(`There is no mail template ${key}.`);
    const wording = (await this.db.find(MailWording, { name: key })) ?? template;
    const body = postscript ? `${wording.body}\n\n${postscript.body}` : wording.body;
    return renderMail(
      { subject: wording.subject, body },
      {
        ...this.commonVariables(to.name),
        ...variables,
        ...secrets,
        ...postscript?.variables,
        [UNSUBSCRIBE]: undefined,
      },
    );
  }

  async run(actor: Actor, job: Job): Promise<void> {
    const { payload, postscript } = await this.finished(actor, job.payload as MailPayload);
    if (!payload.to.address) return;
    const rendered = await this.render(payload, job.secrets, postscript);
    job.payload = {
      ...payload,
      sent: (job.secrets || postscript) && !this.config.demo ? await this.render(payload) : rendered,
    };
    const from = { name: this.settings.get(KINGDOM_NAME), address: this.settings.get(MAIL_FROM) };
    const message = {
      ...rendered,
      from,
      to: payload.to,
      replyTo: this.settings.get(MAIL_REPLY_TO) || undefined,
      headers: this.headersOf(job),
      date: actor.calendar.now,
      // The same on a retry, so that a mailbox can drop a repeat.
      messageId: `<${job.uid}@${from.address.split('@')[1]}>`,
    };
    if (this.config.smtpUrl) return this.deliver(this.config.smtpUrl, message);
    const { createTransport } = await import('nodemailer');
    const { message: bytes } = await createTransport({ streamTransport: true, buffer: true }).sendMail(message);
    const folder = join(this.config.dataDir, 'mail');
    const file = join(folder, `${String(job.id).padStart(8, '0')}-${payload.template}-${job.uid.slice(0, 8)}`);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(`${file}.part`, bytes as Buffer, { mode: 0o600 });
    await rename(`${file}.part`, `${file}.eml`);
  }

  private async finished(actor: Actor, payload: MailPayload) {
    const finish: MailFinish = {};
    for (const finisher of payload.member_id ? this.registry.all(MAIL_FINISHERS) : [])
      Object.assign(finish, await finisher.finish(actor, payload.member_id!, payload));
    const address = payload.to.address || (finish.address ?? '');
    return { payload: { ...payload, to: { ...payload.to, address } }, postscript: finish.postscript };
  }

  /** Deletes the files that these jobs wrote, where mail goes to files. */
  async removeFiles(uids: string[]): Promise<void> {
    const folder = join(this.config.dataDir, 'mail');
    const ends = new Set(uids.map((uid) => `${uid.slice(0, 8)}.eml`));
    for (const name of await readdir(folder).catch(() => []))
      if (ends.has(name.slice(-12))) await rm(join(folder, name), { force: true });
  }

  private headersOf({ secrets }: Job): SendMailOptions['headers'] {
    const unsubscribe = (secrets as Record<string, string> | null)?.[UNSUBSCRIBE];
    return {
      // RFC 3834: no holiday notice answers it.
      'Auto-Submitted': 'auto-generated',
      ...(unsubscribe && {
        // Prepared, since some mailboxes do not read the header once it is folded.
        'List-Unsubscribe': { prepared: true, value: `<${this.config.publicUrl}${unsubscribe}>` },
        'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
      }),
    };
  }

  private async deliver(url: string, message: SendMailOptions): Promise<void> {
    const { createTransport } = await import('nodemailer');
    const transport = createTransport(smtpOptions(url));
    let offered = false;
    // Nodemailer opens the message only once it is connected and signed in.
    transport.use('stream', (mail, done) => {
      mail.message.processFunc((stream) => ((offered = true), stream));
      done();
    });
    try {
      await new Promise((resolve, reject) => {
        this.giveUps.add(reject);
        void transport
          .sendMail(message)
          .then(resolve, reject)
          .finally(() => this.giveUps.delete(reject));
      });
      this.log.up('The mail server');
    } catch (error) {
      const outcome = outcomeOf(error as SmtpError, offered);
      if (outcome instanceof ServiceDown) this.log.down('The mail server', outcome);
      throw outcome;
    }
  }
}
