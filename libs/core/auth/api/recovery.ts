import { Injectable } from '@nestjs/common';
import { Member } from '@chancery/members/api';
import {
  type Actor,
  Contributes,
  Database,
  type Job,
  type JobHandler,
  JOBS,
  type Limit,
  Throttle,
} from '@chancery/platform';
import { AccountMail, isClosed, wayBackFor } from './account-mail';
import { MailedTokens } from './mailed-tokens';
import { hashPassword, Passwords } from './passwords';
import { Registration } from './registration';

const RESETS: Limit = { name: 'password resets', most: 100, minutes: 60 };

/** A forgotten password, and a change of address. */
@Injectable()
@Contributes(JOBS)
export class Recovery implements JobHandler {
  readonly name = 'accounts.offer-reset';
  readonly description = 'Mails a link to reset a password, if the address has an account.';

  constructor(
    private readonly db: Database,
    private readonly throttle: Throttle,
    private readonly tokens: MailedTokens,
    private readonly passwords: Passwords,
    private readonly registration: Registration,
  ) {}

  /** A job looks for the account, so that neither the answer nor its timing tells whether there is one. */
  async askForReset(visitor: Actor, network: string, email_address: string): Promise<void> {
    await this.throttle.take(RESETS, network);
    if (!(await this.tokens.mayMail('reset-password', email_address))) return;
    await this.db.command(visitor, async (tx) => tx.enqueue({ name: this.name, secrets: { email_address } }));
  }

  run(actor: Actor, job: Job): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const member = await tx.find(Member, job.secrets as { email_address: string }, { withDeleted: true });
      if (!member) return;
      if (isClosed(member)) return tx.mail(AccountMail.closed, member, {}, { once: `reset ${job.uid}` });
      const link = await this.tokens.link(tx, 'reset-password', member, 1);
      tx.mail(AccountMail.reset, member, { link }, { secret: ['link'], once: `reset ${job.uid}` });
    });
  }

  /** It signs nobody in, so a second factor still stands. */
  reset(token: string, password: string): Promise<Member> {
    return this.tokens.redeem('reset-password', token, async (tx, member) => {
      await this.passwords.store(tx, member, await hashPassword(password));
      return this.registration.confirmAddress(tx, member);
    });
  }

  async askForNewAddress(actor: Actor, email_address: string, password: string): Promise<void> {
    const member = await this.passwords.confirmOwner(actor, password);
    await this.throttle.take({ name: 'address changes', most: 10, minutes: 60 }, String(member.id));
    if (!(await this.tokens.mayMail('confirm-email', email_address))) return;
    await this.db.command(actor, async (tx) => {
      const holder = await tx.find(Member, { email_address }, { withDeleted: true });
      if (holder && holder.id !== member.id) return tx.mail(wayBackFor(holder), holder, {});
      const link = await this.tokens.link(tx, 'confirm-email', member, 24, email_address);
      tx.mail(AccountMail.confirmAddress, { sca_name: '', email_address }, { link }, { secret: ['link'] });
    });
  }

  confirmNewAddress(token: string): Promise<Member> {
    return this.tokens.redeem('confirm-email', token, (tx, member, email_address) => {
      tx.mail(AccountMail.addressChanged, member, { address: email_address });
      return tx.update(Member, member, { email_address });
    });
  }
}
