import { createHmac, timingSafeEqual } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Column, Entity, ForeignKey } from 'typeorm';
import { type Actor, Database, type KeyKind, newToken, refusal, SigningKeys, sql, Stamped } from '@chancery/platform';

/** A member who has turned the digest off. */
@Entity('digest_refusals')
export class DigestRefusal extends Stamped {
  @Column('int', { unique: true }) @ForeignKey('members') member_id!: number;
}

/** Outside the API, so that one address takes a mail program's POST and shows a page to a person who opens it. */
export const UNSUBSCRIBE_PATH = 'forecast/unsubscribe';

const KEY: KeyKind<string> = { name: 'digest', generate: () => newToken(), parse: (material) => material };

/** Whether a member gets the weekly digest, which they choose in the app or from the mail itself. */
@Injectable()
export class DigestChoices {
  constructor(
    private readonly db: Database,
    private readonly keys: SigningKeys,
  ) {}

  async isEnabled(member_id: number): Promise<boolean> {
    return !(await this.db.find(DigestRefusal, { member_id }));
  }

  choose(actor: Actor, member_id: number, enabled: boolean): Promise<void> {
    return this.db.command(actor, async (tx) => {
      await tx.takeTurn(`digest of ${member_id}`);
      await tx.remove(DigestRefusal, await tx.findAll(DigestRefusal, { member_id }), false);
      if (!enabled && (await tx.exists(sql`members WHERE id = ${member_id}`)))
        await tx.insert(DigestRefusal, { member_id }, false);
    });
  }

  /** It never expires, and can do nothing but turn the digest off. */
  async unsubscribePath(memberId: number): Promise<string> {
    return `/${UNSUBSCRIBE_PATH}?token=${await this.tokenOf(memberId)}`;
  }

  async unsubscribe(actor: Actor, token: string): Promise<void> {
    const memberId = parseInt(token);
    const [given, right] = [Buffer.from(token), Buffer.from(await this.tokenOf(memberId))];
    if (given.length !== right.length || !timingSafeEqual(given, right))
      throw refusal('INVALID_TOKEN', 'This link is not whole. Sign in, and turn the digest off under Forecast.');
    await this.choose(actor, memberId, false);
  }

  private async tokenOf(memberId: number): Promise<string> {
    const key = await this.keys.get(KEY);
    return `${memberId}.${createHmac('sha256', key).update(`${memberId}`).digest('base64url').slice(0, 22)}`;
  }
}
