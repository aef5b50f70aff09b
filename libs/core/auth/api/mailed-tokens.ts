import { Injectable } from '@nestjs/common';
import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { Member } from '@chancery/members/api';
import {
  Actors,
  Config,
  Database,
  hashToken,
  type Limit,
  newToken,
  type Reader,
  refusal,
  sql,
  Throttle,
  type Transaction,
} from '@chancery/platform';

/** Also the page that the link opens. */
export type Purpose = 'verify-email' | 'reset-password' | 'confirm-email' | 'consent';

@Entity('mailed_tokens')
export class MailedToken {
  @PrimaryColumn('text') token_hash!: string;
  @Column('text') purpose!: Purpose;
  @Column('int') @ForeignKey('members', { onDelete: 'CASCADE' }) @Index() member_id!: number;
  @Column('text') sent_to!: string;
  @Column('timestamptz') expires_at!: Date;
}

const MAILS: Limit = { name: 'mails to one address', most: 5, minutes: 60 };

/** Single-use links. Only a token's hash is stored. */
@Injectable()
export class MailedTokens {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly config: Config,
    private readonly throttle: Throttle,
  ) {}

  /** Keeps a stranger from flooding a mailbox. Each purpose counts apart, so that one cannot use up another. */
  mayMail(purpose: Purpose, address: string): Promise<boolean> {
    return this.throttle.record(MAILS, `${purpose} ${address.toLowerCase()}`);
  }

  async link(
    tx: Transaction,
    purpose: Purpose,
    member: Member,
    hours: number,
    sentTo = member.email_address,
  ): Promise<string> {
    if (!sentTo)
      throw refusal('NO_ADDRESS', `${member.sca_name} needs an e-mail address of their own to sign in with.`);
    const token = newToken();
    await tx.rows(sql`INSERT INTO mailed_tokens (token_hash, purpose, member_id, sent_to, expires_at)
      VALUES (${hashToken(token)}, ${purpose}, ${member.id}, ${sentTo}, ${new Date(tx.now.getTime() + hours * 3_600_000)})`);
    return `${this.config.publicUrl}/${purpose}?token=${token}`;
  }

  /** Whose link this is, without using it. */
  async peek(reader: Reader, purpose: Purpose, token: string, now: Date, lock = false) {
    const find = () => reader.find(MailedToken, { token_hash: hashToken(token), purpose });
    const first = await find();
    const member = first && (await reader.find(Member, { id: first.member_id }, { lock }));
    // Whoever held the member's lock may have used the token.
    const found = member && (await find());
    if (!found || found.expires_at <= now)
      throw refusal('LINK_EXPIRED', 'This link has been used or has lapsed. Ask for a new one, or ask an officer.');
    return { member, sentTo: found.sent_to };
  }

  /** Uses the link, and all others for the same purpose, unless the work is refused. */
  async redeem<T>(
    purpose: Purpose,
    token: string,
    work: (tx: Transaction, member: Member, sentTo: string) => Promise<T>,
  ): Promise<T> {
    return this.db.command(await this.actors.system('A mailed link'), async (tx) => {
      const { member, sentTo } = await this.peek(tx, purpose, token, tx.now, true);
      await tx.rows(sql`DELETE FROM mailed_tokens WHERE member_id = ${member.id} AND purpose = ${purpose}`);
      return work(tx, member, sentTo);
    });
  }
}
