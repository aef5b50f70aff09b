import { Injectable } from '@nestjs/common';
import { memberInPath } from '@chancery/members/api';
import {
  type Actor,
  Database,
  invalidField,
  MailWording,
  type MailTemplate,
  notFound,
  raise,
  Registry,
  renderMail,
  SendMail,
} from '@chancery/platform';
import type { MailMessage, MailTemplateDetail, MailWordingInput } from './mail-shapes';

const RECIPIENT = 'Aldith of the Marsh';

@Injectable()
export class MailTemplates {
  constructor(
    private readonly db: Database,
    private readonly registry: Registry,
    private readonly sender: SendMail,
  ) {}

  async list(): Promise<MailTemplateDetail[]> {
    const wordings = await this.db.findAll(MailWording);
    return this.declared.map((template) => {
      const own = wordings.find(({ name }) => name === template.key);
      const { subject, body } = own ?? template;
      return {
        key: template.key,
        description: template.description,
        subject,
        body,
        edited: !!own,
        carries_token: template.carriesToken ?? false,
        variables: this.sampleFor(template),
      };
    });
  }

  async detail(key: string): Promise<MailTemplateDetail> {
    return (await this.list()).find((template) => template.key === key) ?? raise(notFound('Mail template'));
  }

  /** Refuses wording that does not render, or that names a variable which this mail does not have. */
  async preview(key: string, { subject, body }: MailWordingInput): Promise<MailMessage> {
    const sample = this.sampleFor(this.named(key));
    const render = (field: string, wording: MailWordingInput) =>
      renderMail(wording, sample, { strict: true }).catch((error: Error) =>
        raise(invalidField(field, `The ${field} has a fault: ${error.message.split('\n')[0]}.`)),
      );
    await render('subject', { subject, body: '' });
    return { to: RECIPIENT, ...(await render('body', { subject, body })) };
  }

  async reword(actor: Actor, key: string, wording: MailWordingInput | null): Promise<MailTemplateDetail> {
    if (this.named(key).carriesToken && wording) actor.requireSuperUser('reword a mail that carries a secret link');
    if (wording) await this.preview(key, wording);
    await this.db.command(actor, async (tx) => {
      await tx.takeTurn('mail wording');
      const own = await tx.find(MailWording, { name: key }, { lock: true });
      if (!wording) await tx.remove(MailWording, own ?? []);
      else if (own) await tx.update(MailWording, own, wording);
      else await tx.insert(MailWording, { name: key, ...wording });
    });
    return this.detail(key);
  }

  async sendSample(actor: Actor, key: string): Promise<void> {
    const template = this.named(key);
    const member = await memberInPath(this.db, String(actor.requireMember('receive a test mail')));
    await this.db.command(actor, async (tx) => tx.mail(template, member, template.sample));
  }

  private get declared(): MailTemplate[] {
    return this.registry.activeManifests.flatMap(({ mail = [] }) => mail);
  }

  private named(key: string): MailTemplate {
    return this.declared.find((template) => template.key === key) ?? raise(notFound('Mail template'));
  }

  private sampleFor({ sample }: MailTemplate): object {
    return { ...this.sender.commonVariables(RECIPIENT), ...sample };
  }
}
