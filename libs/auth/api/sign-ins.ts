import { createSecretKey, type KeyObject, randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import jwt from 'jsonwebtoken';
import { type Account, maySignIn, Member } from '@chancery/members/api';
import {
  type Actor,
  Actors,
  type CacheVersions,
  Clock,
  Database,
  type KeyKind,
  SigningKeys,
  sql,
  unauthorized,
} from '@chancery/platform';
import { Passwords } from './passwords';

export const SIGN_IN_DAYS = 30;

export const SIGN_IN_KEY: KeyKind<KeyObject> = {
  name: 'sign-in',
  generate: () => randomBytes(32).toString('hex'),
  // A key object verifies some forty times faster than a string does.
  parse: (material) => createSecretKey(material, 'hex'),
};

export interface Device {
  userAgent?: string;
  ip: string;
}

export interface StartedSignIn {
  access_token: string;
  expires_at: Date;
}

@Injectable()
export class SignIns {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly passwords: Passwords,
    private readonly keys: SigningKeys,
    private readonly clock: Clock,
  ) {}

  async withPassword(visitor: Actor, email_address: string, password: string, device: Device): Promise<StartedSignIn> {
    const member = await this.db.find(Member, { email_address });
    if (!(await this.passwords.matches(member, password)))
      throw unauthorized('The e-mail address or the password is wrong.');
    return this.start(visitor, member!, device);
  }

  /** For a member who has proved who they are. */
  async start({ calendar }: Actor, member: Member, { userAgent, ip }: Device): Promise<StartedSignIn> {
    if (!maySignIn(member, calendar))
      throw unauthorized('This account cannot sign in. An officer of your branch can tell you why.');
    const expires_at = new Date(calendar.now.getTime() + SIGN_IN_DAYS * 86_400_000);
    await this.db.rows(sql`DELETE FROM sign_ins WHERE member_id = ${member.id} AND expires_at <= ${calendar.now}`);
    const [id] = await this.db
      .column<string>(sql`INSERT INTO sign_ins (member_id, created, expires_at, user_agent, ip_address)
      VALUES (${member.id}, ${calendar.now}, ${expires_at}, ${userAgent?.slice(0, 300) ?? null}, ${ip}) RETURNING id`);
    return { access_token: jwt.sign({ sid: id }, await this.keys.get(SIGN_IN_KEY), { noTimestamp: true }), expires_at };
  }

  /** One query finds the sign-in, the account's standing and the cache versions. */
  async actorOf(signInId: string): Promise<Actor | undefined> {
    const [row] = await this.db.preparedRows<Account & CacheVersions & { member_id: number; sca_name: string }>(sql`
      SELECT s.member_id, m.sca_name, m.account_status, m.is_minor_account, m.guardian_consented_at, m.birth_month, m.birth_year,
        v.general, v.member_permissions, v.permission_structure, v.branch_structure
      FROM sign_ins s JOIN members m ON m.id = s.member_id CROSS JOIN cache_versions v
      WHERE s.id = ${signInId} AND s.expires_at > ${this.clock.now()} AND m.deleted IS NULL`);
    if (!row) return undefined;
    const actor = await this.actors.of(
      { kind: 'member', id: row.member_id, name: row.sca_name, credentialId: signInId },
      row,
    );
    return maySignIn(row, actor.calendar) ? actor : undefined;
  }

  async end(actor: Actor): Promise<void> {
    if (actor.kind === 'member') await this.db.rows(sql`DELETE FROM sign_ins WHERE id = ${actor.credentialId}`);
  }
}
