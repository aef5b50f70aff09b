import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import type { Member } from '@chancery/members/api';
import {
  type Actor,
  Cache,
  type CacheStore,
  conflict,
  Database,
  fieldRefusal,
  hashToken,
  KINGDOM_NAME,
  type Limit,
  Settings,
  sql,
  type Transaction,
} from '@chancery/platform';
import { endOtherSignIns } from '../sign-in';
import { SignInThrottle } from '../sign-in-throttle';

@Entity('second_factors')
export class SecondFactor {
  @PrimaryColumn('int') @ForeignKey('members') member_id!: number;
  @Column('text', { select: false }) secret!: string;
  /** False until a first code shows that the member's app has the secret. */
  @Column('boolean', { default: false }) confirmed!: boolean;
  /** The last 30-second step whose code was used. A code works once. */
  @Column('int', { default: 0 }) last_step!: number;
  @Column('text', { array: true, default: '{}' }) recovery_hashes!: string[];
}

const WRONG_CODES: Limit = { name: 'wrong codes', most: 10, minutes: 30 };
const RECOVERY_CODES = 10;
/** Past 112 bits, a fast hash is enough to store a code by. */
const RECOVERY_BYTES = 15;
const plain = (code: string) => code.replace(/[\s-]/g, '').toLowerCase();

const audit = (tx: Transaction, { id, sca_name }: Member, action: string) =>
  tx.audit({ action, entity_type: 'members', entity_id: id, label: sca_name });

/** TOTP, with recovery codes for a lost phone. */
@Injectable()
export class SecondFactors {
  private readonly users: CacheStore<Set<number>>;

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly throttle: SignInThrottle,
    cache: Cache,
  ) {
    this.users = cache.store({ name: 'second factors', groups: ['member_permissions'], most: 1 });
  }

  async isUsedBy(memberId: number): Promise<boolean> {
    const load = async () =>
      new Set(await this.db.column<number>(sql`SELECT member_id FROM second_factors WHERE confirmed`));
    return (await this.users.get('members', load)).has(memberId);
  }

  of(memberId: number): Promise<SecondFactor | undefined> {
    return this.db.find(SecondFactor, { member_id: memberId, confirmed: true });
  }

  async begin(member: Member) {
    const [{ TOTP }, { default: qrcode }] = await Promise.all([import('otpauth'), import('qrcode')]);
    const totp = new TOTP({
      issuer: this.settings.get(KINGDOM_NAME).replaceAll(':', ''),
      label: member.email_address ?? member.sca_name,
    });
    const secret = totp.secret.base32;
    const stored = await this.db
      .rows(sql`INSERT INTO second_factors (member_id, secret) VALUES (${member.id}, ${secret})
      ON CONFLICT (member_id) DO UPDATE SET secret = EXCLUDED.secret WHERE NOT second_factors.confirmed RETURNING member_id`);
    if (!stored.length) throw conflict('WRONG_STATE', 'You have a second factor already. Remove it first.');
    return { secret, uri: totp.toString(), qr_code: await qrcode.toDataURL(totp.toString()) };
  }

  /** Sign-ins made without the second factor end. */
  async confirm(actor: Actor, member: Member, code: string): Promise<string[]> {
    if (!(await this.db.find(SecondFactor, { member_id: member.id, confirmed: false })))
      throw conflict('WRONG_STATE', 'No second factor is being set up.');
    if (!(await this.accepts(member.id, code, actor.calendar.now)))
      throw fieldRefusal('WRONG_CODE', 'code', 'That is not the code that your app shows now.');
    return this.db.command(actor, async (tx) => {
      await endOtherSignIns(tx, member.id);
      audit(tx, member, 'second factor added');
      return this.storeRecoveryCodes(tx, member);
    });
  }

  async renewRecoveryCodes(actor: Actor, member: Member): Promise<string[]> {
    if (!(await this.of(member.id))) throw conflict('WRONG_STATE', 'You have no second factor.');
    return this.db.command(actor, (tx) => {
      audit(tx, member, 'recovery codes renewed');
      return this.storeRecoveryCodes(tx, member);
    });
  }

  /** Says whether one was in use. */
  async remove(tx: Transaction, member: Member): Promise<boolean> {
    const [confirmed] = await tx.column(
      sql`DELETE FROM second_factors WHERE member_id = ${member.id} RETURNING confirmed`,
    );
    if (confirmed) audit(tx, member, 'second factor removed');
    return Boolean(confirmed);
  }

  /** Uses up an app's code or a recovery code. */
  accepts(memberId: number, given: string, now: Date): Promise<boolean> {
    const code = plain(given);
    return this.throttle.limited(WRONG_CODES, memberId, async () => {
      const use = /^\d{6}$/.test(code) ? await this.appCodeUse(memberId, code, now) : this.recoveryCodeUse(code);
      return Boolean(
        use && (await this.db.first(sql`UPDATE second_factors ${use} AND member_id = ${memberId} RETURNING member_id`)),
      );
    });
  }

  private async appCodeUse(memberId: number, token: string, now: Date) {
    const { TOTP } = await import('otpauth');
    const [secret] = await this.db.column<string>(sql`SELECT secret FROM second_factors WHERE member_id = ${memberId}`);
    const drift = secret ? new TOTP({ secret }).validate({ token, timestamp: now.getTime(), window: 1 }) : null;
    if (drift === null) return undefined;
    const step = Math.floor(now.getTime() / 30_000) + drift;
    return sql`SET last_step = ${step} WHERE last_step < ${step}`;
  }

  private recoveryCodeUse(code: string) {
    return sql`SET recovery_hashes = array_remove(recovery_hashes, ${hashToken(code)}) WHERE ${hashToken(code)} = ANY(recovery_hashes)`;
  }

  private async storeRecoveryCodes(tx: Transaction, member: Member): Promise<string[]> {
    const codes = Array.from({ length: RECOVERY_CODES }, () =>
      randomBytes(RECOVERY_BYTES).toString('hex').match(/.{5}/g)!.join('-'),
    );
    await tx.rows(
      sql`UPDATE second_factors SET confirmed = TRUE, recovery_hashes = ${codes.map((code) => hashToken(plain(code)))} WHERE member_id = ${member.id}`,
    );
    return codes;
  }
}
