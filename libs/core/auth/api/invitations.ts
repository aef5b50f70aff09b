import { Injectable } from '@nestjs/common';
import { actsFor, Member, MemberAbilities, memberInPath } from '@chancery/members/api';
import {
  type Actor,
  between,
  conflict,
  Contributes,
  Database,
  type Job,
  type JobHandler,
  JOBS,
  type Limit,
  MAIL_FINISHERS,
  type MailFinisher,
  type MailPayload,
  refusal,
  setting,
  Settings,
  sql,
  type Sql,
  Subjects,
  Throttle,
  type Transaction,
} from '@chancery/platform';
import { AccountMail, isClosed } from './account-mail';
import { MailedTokens } from './mailed-tokens';

const LINKS: Limit = { name: 'links to one member', most: 5, minutes: 60 };
const DAYS = 7;
const JOB = 'accounts.invite';

export const INVITATIONS_PER_MINUTE = setting.integer(
  'Email.InvitationsPerMinute',
  20,
  'Many at once are spread out, so that the mail server does not take them for spam.',
  { label: 'Invitations a minute', subject: Subjects.mail, check: between(1, 10_000) },
);

/** Members who could sign in if they chose a password. Someone who is registering has a link already. */
export const LACKS_PASSWORD = sql`email_address IS NOT NULL AND account_status NOT IN ('inactive', 'deleted')
  AND NOT EXISTS (SELECT FROM credentials WHERE member_id = members.id)
  AND NOT EXISTS (SELECT FROM registrations WHERE member_id = members.id)`;

const IS_QUEUED = sql`members.id IN (SELECT (payload ->> 'member_id')::int FROM jobs WHERE name = ${JOB} AND status = 'waiting')`;

const POSTSCRIPT = `You have no password yet. To sign in, [choose one]({{ password_link }})\n\nThat link works once, for ${DAYS} days.`;
const WITH_OWN_LINK = [AccountMail.invitation.key, AccountMail.reset.key];

/** Anyone who could ask for a reset could do as much as an invitation does, so it takes no rank. */
@Injectable()
@Contributes(JOBS)
@Contributes(MAIL_FINISHERS)
export class Invitations implements JobHandler, MailFinisher {
  readonly name = JOB;
  readonly description = 'Mails one of many invitations, when its turn has come.';

  constructor(
    private readonly db: Database,
    private readonly throttle: Throttle,
    private readonly tokens: MailedTokens,
    private readonly settings: Settings,
  ) {}

  async invitable(actor: Actor, memberRef: string): Promise<Member> {
    const member = await memberInPath(this.db, memberRef);
    if (!actsFor(actor, member)) actor.require(MemberAbilities.edit, member.branch_id);
    if (isClosed(member)) throw conflict('WRONG_STATE', 'An inactive account cannot sign in. Make it active first.');
    if (!member.email_address) throw refusal('NO_ADDRESS', 'They need an e-mail address of their own to sign in with.');
    return member;
  }

  async invite(actor: Actor, memberRef: string): Promise<Member> {
    const member = await this.invitable(actor, memberRef);
    await this.throttle.take(LINKS, String(member.id));
    return this.db.command(actor, async (tx) => {
      // The lock keeps the link from going to an address that is being replaced.
      const locked = await memberInPath(tx, memberRef, { lock: true });
      await this.mail(tx, locked, actor.memberId === locked.id ? 'Someone signed in as you' : actor.name);
      this.record(tx, locked);
      return locked;
    });
  }

  /** Those of these members, in the actor's reach, who lack a password. Each takes the next free place in the queue. */
  inviteMany(actor: Actor, which: Sql): Promise<{ invited: number; last_at: Date | null }> {
    const reach = actor.require(MemberAbilities.edit).sql('members.branch_id');
    return this.db.command(actor, async (tx) => {
      await tx.takeTurn(JOB);
      const members = await tx.rows<Member>(sql`SELECT id, sca_name FROM members
        WHERE ${which} AND ${reach} AND ${LACKS_PASSWORD} AND NOT ${IS_QUEUED} ORDER BY id`);
      const step = 60_000 / this.settings.get(INVITATIONS_PER_MINUTE);
      const [queued] = await tx.column<Date | null>(
        sql`SELECT max(run_at) FROM jobs WHERE name = ${JOB} AND status = 'waiting'`,
      );
      const first = Math.max(tx.now.getTime(), (queued?.getTime() ?? 0) + step);
      const turnOf = (index: number) => new Date(first + index * step);
      for (const [index, member] of members.entries()) {
        const payload = { member_id: member.id, by: actor.name };
        tx.enqueue({ name: JOB, summary: `An invitation to ${member.sca_name}`, payload, run_at: turnOf(index) });
        this.record(tx, member);
      }
      return { invited: members.length, last_at: members.length ? turnOf(members.length - 1) : null };
    });
  }

  /** The link is made now, so that its days count from the mail. */
  run(actor: Actor, job: Job): Promise<void> {
    const { member_id, by } = job.payload as { member_id: number; by: string };
    return this.db.command(actor, async (tx) => {
      const member = await tx.find(Member, sql`id = ${member_id} AND ${LACKS_PASSWORD}`, { lock: true });
      if (member) await this.mail(tx, member, by, `invitation ${job.uid}`);
    });
  }

  /** Any mail to the own address of someone without a password ends with a link to choose one. */
  async finish(actor: Actor, id: number, { to, template }: MailPayload) {
    const where = sql`id = ${id} AND email_address = ${to.address} AND ${LACKS_PASSWORD}`;
    if (WITH_OWN_LINK.includes(template) || !(await this.db.find(Member, where))) return {};
    const password_link = await this.db.command(actor, async (tx) => {
      const member = await tx.find(Member, where, { lock: true });
      return member && this.tokens.link(tx, 'reset-password', member, DAYS * 24);
    });
    return password_link ? { postscript: { body: POSTSCRIPT, variables: { password_link } } } : {};
  }

  private async mail(tx: Transaction, member: Member, by: string, once?: string): Promise<void> {
    const link = await this.tokens.link(tx, 'reset-password', member, DAYS * 24);
    tx.mail(AccountMail.invitation, member, { link, by, days: DAYS }, { secret: ['link'], once });
  }

  private record(tx: Transaction, { id, sca_name }: Member): void {
    tx.audit({ action: 'invited', entity_type: 'members', entity_id: id, label: sca_name });
  }
}
