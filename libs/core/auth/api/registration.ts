import { Injectable } from '@nestjs/common';
import { OmitType } from '@nestjs/swagger';
import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { BranchTrees } from '@chancery/branches/api';
import { birthChanges, checkHomeBranch, isMinor, Member, MemberInput } from '@chancery/members/api';
import {
  type Actor,
  between,
  CLEARABLE,
  Contributes,
  count,
  Database,
  DomainError,
  Email,
  fieldRefusal,
  forbidden,
  Int,
  type JobHandler,
  JOBS,
  type Limit,
  setting,
  Settings,
  sql,
  Subjects,
  Throttle,
  type Transaction,
} from '@chancery/platform';
import { AccountMail, wayBackFor } from './account-mail';
import { MailedTokens } from './mailed-tokens';
import { hashPassword, Passwords } from './passwords';

export const REGISTRATION_OPEN = setting.flag(
  'KMP.EnablePublicRegistration',
  true,
  'If it is off, only officers add members.',
  { label: 'Anyone may join', subject: Subjects.members },
);
export const REGISTRATION_HOURS = setting.integer(
  'Member.RegistrationLapsesAfterHours',
  48,
  'A registration that is not confirmed by then is dropped.',
  { label: 'Hours to confirm an address', subject: Subjects.members, check: between(1, 720) },
);

const REGISTRATIONS: Limit = { name: 'registrations', most: 100, minutes: 60 };
const CONSENT_HOURS = 30 * 24;

export class RegistrationInput extends OmitType(MemberInput, [
  'email_address',
  'shared_address',
  'birth_month',
  'birth_year',
  'background_check_expires_on',
  'additional_info',
]) {
  @Email() email_address!: string;
  @Int({ least: 1, most: 12 }) birth_month!: number;
  @Int({ least: 1900, most: 8000 }) birth_year!: number;
  @Email({ ...CLEARABLE, description: 'Needed for someone under 18.' }) guardian_email_address?: string | null;
}

/** A member who registered and has not yet confirmed their address. */
@Entity('registrations')
export class PendingRegistration {
  @PrimaryColumn('int') @ForeignKey('members', { onDelete: 'CASCADE' }) member_id!: number;
  @Column('text', { nullable: true }) guardian_email_address!: string | null;
  @Column('timestamptz') lapses_at!: Date;
}

/** Registering again replaces all that was given before. */
const UNSAID = Object.fromEntries(
  'title pronouns pronunciation first_name middle_name last_name street_address city state zip phone_number'
    .split(' ')
    .map((field) => [field, null]),
);

/** The password is chosen at the mailed link, so nobody can plant theirs on an address that is not their own. */
@Injectable()
@Contributes(JOBS)
export class Registration implements JobHandler {
  readonly name = 'accounts.lapse-registrations';
  readonly description = 'Removes registrations whose address was never confirmed, and old links.';
  readonly everyMinutes = 60;

  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly settings: Settings,
    private readonly throttle: Throttle,
    private readonly tokens: MailedTokens,
    private readonly passwords: Passwords,
  ) {}

  /** Answers alike whether or not the address has an account; only the mail differs. */
  async register(
    visitor: Actor,
    network: string,
    { guardian_email_address, ...input }: RegistrationInput,
  ): Promise<void> {
    if (!this.settings.get(REGISTRATION_OPEN))
      throw forbidden('Registration is closed. An officer of your branch can add you.');
    const { email_address } = input;
    const branch_id = checkHomeBranch((await this.trees.get()).inField(input.branch_id));
    const fields: Partial<Member> = { ...UNSAID, ...input, branch_id, ...birthChanges(input, visitor.calendar) };
    const guardian = fields.is_minor_account ? guardian_email_address : null;
    if (fields.is_minor_account && (guardian ?? email_address).toLowerCase() === email_address.toLowerCase()) {
      throw fieldRefusal(
        'GUARDIAN_NEEDED',
        'guardian_email_address',
        'Someone under 18 needs a parent’s or guardian’s address, other than their own.',
      );
    }
    await this.throttle.take(REGISTRATIONS, network);
    if (!(await this.tokens.mayMail('verify-email', email_address))) return;
    await this.db.command(visitor, async (tx) => {
      await tx.takeTurn(`address ${email_address.toLowerCase()}`);
      const known = await tx.find(Member, { email_address }, { lock: true, withDeleted: true });
      if (
        known &&
        !(known.account_status === 'unverified' && (await tx.find(PendingRegistration, { member_id: known.id })))
      ) {
        return tx.mail(wayBackFor(known), known, {});
      }
      // Nothing personal goes into the audit log, which could not forget a registration that lapses.
      const member = known
        ? await tx.update(Member, known, fields, false)
        : await tx.insert(Member, { ...fields, account_status: 'unverified' }, false);
      const hours = this.settings.get(REGISTRATION_HOURS);
      await tx.rows(sql`INSERT INTO registrations (member_id, guardian_email_address, lapses_at)
        VALUES (${member.id}, ${guardian}, ${new Date(tx.now.getTime() + hours * 3_600_000)}) ON CONFLICT (member_id)
        DO UPDATE SET guardian_email_address = EXCLUDED.guardian_email_address, lapses_at = EXCLUDED.lapses_at`);
      // An earlier link must not confirm details that someone else has since given.
      await tx.rows(sql`DELETE FROM mailed_tokens WHERE member_id = ${member.id}`);
      const link = await this.tokens.link(tx, 'verify-email', member, hours);
      tx.mail(
        AccountMail.verify,
        { sca_name: '', email_address },
        { link, hours, guardian: guardian ?? null },
        { secret: ['link'] },
      );
    });
  }

  verify(token: string, password: string): Promise<Member> {
    return this.tokens.redeem('verify-email', token, async (tx, member) => {
      await this.passwords.store(tx, member, await hashPassword(password));
      return this.confirmAddress(tx, member);
    });
  }

  /** For any link that has shown the address to be the member's. They then join the officers' queue. */
  async confirmAddress(tx: Transaction, member: Member): Promise<Member> {
    const [guardian] = await tx.column<string | null>(
      sql`DELETE FROM registrations WHERE member_id = ${member.id} RETURNING guardian_email_address`,
    );
    if (guardian && !member.guardian_consented_at && (await this.tokens.mayMail('consent', guardian))) {
      const link = await this.tokens.link(tx, 'consent', member, CONSENT_HOURS, guardian);
      tx.mail(
        AccountMail.consent,
        { sca_name: '', email_address: guardian },
        { link, minor: member.sca_name },
        { secret: ['link'] },
      );
    }
    if (member.account_status !== 'unverified') return member;
    return tx.update(
      Member,
      member,
      { account_status: 'active', review_requested_at: tx.now, last_active_at: tx.now },
      { action: 'registered' },
    );
  }

  /** A guardian who has an account under that address is linked, and then acts for the minor. */
  consent(token: string): Promise<Member> {
    return this.tokens.redeem('consent', token, async (tx, minor, email_address) => {
      const account = await tx.find(Member, { email_address });
      const links =
        account &&
        account.account_status !== 'unverified' &&
        !isMinor(account, tx.calendar) &&
        isMinor(minor, tx.calendar);
      const changes = { guardian_consented_at: tx.now, guardian_id: minor.guardian_id ?? (links ? account.id : null) };
      return tx.update(Member, minor, changes, {
        action: 'consent given',
        reason: 'By the link mailed to the guardian.',
      });
    });
  }

  async run(actor: Actor): Promise<string> {
    const { now } = actor.calendar;
    await this.db.rows(sql`DELETE FROM mailed_tokens WHERE expires_at <= ${now}`);
    let removed = 0;
    for (const { member_id } of await this.db.findAll(PendingRegistration, sql`lapses_at <= ${now}`)) {
      const remove = sql`DELETE FROM members USING registrations r
        WHERE id = ${member_id} AND r.member_id = id AND r.lapses_at <= ${now} AND account_status = 'unverified' RETURNING id`;
      try {
        removed += (await this.db.command(actor, (tx) => tx.rows(remove))).length;
      } catch (error) {
        // An officer has given this member something already, so the record stays.
        if (!(error instanceof DomainError && error.code === 'IN_USE')) throw error;
      }
    }
    return `${count(removed, 'registration')} lapsed.`;
  }
}
