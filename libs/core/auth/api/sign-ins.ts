import { createSecretKey, type KeyObject, randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import jwt from 'jsonwebtoken';
import { type Account, accountStatusOf, isInGoodStanding, isMinor, maySignIn, Member } from '@chancery/members/api';
import {
  Actor,
  Actors,
  anyOf,
  Batch,
  CACHE_VERSIONS,
  type CacheVersions,
  type Calendar,
  Clock,
  Database,
  DomainError,
  type KeyKind,
  networkOf,
  SigningKeys,
  sql,
  unauthorized,
} from '@chancery/platform';
import { Passwords } from './passwords';
import { SecondFactors } from './second-factor/second-factors';
import { Credential, SignIn } from './sign-in';
import { SignInThrottle } from './sign-in-throttle';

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
  /** It has signed in to this account before. */
  known?: boolean;
}

export interface Credentials {
  email_address: string;
  password: string;
  code?: string;
}

type Use = Account & Pick<Member, 'id' | 'last_active_at'>;

type Origin = Record<'provisional' | 'set_by_guardian', boolean | null>;

const DAY = 86_400_000;

const codeRefusal = (code: string, message: string) =>
  new DomainError(401, code, message, { fields: { code: message } });

export interface StartedSignIn {
  access_token: string;
  expires_at: Date;
}

@Injectable()
export class SignIns {
  private readonly standing = new Batch(async (ids: string[]) => {
    const rows = await this.db.preparedRows<
      Use & { versions: CacheVersions } & Origin &
        Pick<SignIn, 'viewed_id' | 'viewing_until'> & { sid: string; sca_name: string }
    >(sql`
      SELECT s.id AS sid, s.viewed_id, s.viewing_until, m.id, m.sca_name, m.account_status, m.is_minor_account, m.guardian_consented_at, m.birth_month,
        m.birth_year, m.account_expires_at, m.last_active_at, c.provisional, c.set_by_guardian,
        ${CACHE_VERSIONS} AS versions
      FROM sign_ins s JOIN members m ON m.id = s.member_id LEFT JOIN credentials c ON c.member_id = m.id
      WHERE s.id = ${anyOf(ids, 'uuid')} AND s.expires_at > (SELECT ${this.clock.now()}::timestamptz) AND m.deleted IS NULL`);
    return new Map(rows.map((row) => [row.sid, row]));
  });

  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly passwords: Passwords,
    private readonly keys: SigningKeys,
    private readonly clock: Clock,
    private readonly throttle: SignInThrottle,
    private readonly factors: SecondFactors,
  ) {}

  async withPassword(
    visitor: Actor,
    { email_address, password, code }: Credentials,
    device: Device,
  ): Promise<StartedSignIn> {
    // The database folds case its own way, and every spelling of one address must share one count.
    const [folded] = await this.db.column<string>(sql`SELECT lower(${email_address})`);
    const member = await this.db.find(Member, { email_address });
    const attempt = {
      email_address: folded!,
      network: networkOf(device.ip),
      knownDevice: device.known ?? false,
      knownAddress: await this.db.exists(
        sql`sign_ins WHERE member_id = ${member?.id ?? 0} AND ip_address = ${device.ip}`,
      ),
    };
    if (!(await this.throttle.attempt(attempt, () => this.passwords.matches(member, password))) || !member) {
      throw unauthorized('The e-mail address or the password is wrong.');
    }
    if (await this.factors.of(member.id)) {
      if (!code)
        throw codeRefusal('SECOND_FACTOR_REQUIRED', 'Enter the code from your authenticator app, or a recovery code.');
      if (!(await this.factors.accepts(member.id, code, visitor.calendar.now)))
        throw codeRefusal('WRONG_CODE', 'That code is wrong, or has been used.');
    }
    return this.start(visitor, member, device);
  }

  /** For a member who has proved who they are. */
  async start({ calendar }: Actor, member: Member, { userAgent, ip }: Device): Promise<StartedSignIn> {
    if (!maySignIn(member, calendar)) {
      const waiting = member.account_status === 'active' && isMinor(member, calendar);
      throw unauthorized(
        waiting
          ? 'This account waits for a parent’s or guardian’s consent.'
          : 'This account cannot sign in. An officer of your branch can tell you why.',
      );
    }
    const expires_at = new Date(calendar.now.getTime() + SIGN_IN_DAYS * DAY);
    await this.recordUse(member, calendar);
    await this.db.rows(sql`DELETE FROM sign_ins WHERE member_id = ${member.id} AND expires_at <= ${calendar.now}`);
    const [id] = await this.db
      .column<string>(sql`INSERT INTO sign_ins (member_id, created, expires_at, user_agent, ip_address)
      VALUES (${member.id}, ${calendar.now}, ${expires_at}, ${userAgent?.slice(0, 300) ?? null}, ${ip}) RETURNING id`);
    return { access_token: jwt.sign({ sid: id }, await this.keys.get(SIGN_IN_KEY), { noTimestamp: true }), expires_at };
  }

  /** One query finds the sign-in, the account's standing and the cache versions. */
  async actorOf(signInId: string): Promise<Actor | undefined> {
    const row = await this.standing.get(signInId);
    if (!row) return undefined;
    const identity = { kind: 'member', id: row.id, name: row.sca_name, credentialId: signInId } as const;
    const { holdings, calendar } = await this.actors.of(identity, row.versions);
    if (!maySignIn(row, calendar)) return undefined;
    if (row.set_by_guardian && !(await this.passwords.isGuarded(row.id, calendar))) return undefined;
    const confined = Boolean(row.provisional) || !isInGoodStanding(row, calendar);
    const actor = new Actor({ ...identity, confined }, holdings, calendar);
    await this.recordUse(row, actor.calendar);
    const viewing = row.viewed_id !== null && row.viewing_until! > calendar.now && actor.isSuperUser;
    return (viewing && (await this.seenAs(actor, row.viewed_id!))) || actor;
  }

  private async seenAs({ name: viewer, credentialId, calendar }: Actor, id: number): Promise<Actor | undefined> {
    const member = await this.db.find(Member, { id });
    if (!member) return undefined;
    const provisional = await this.db.find(Credential, { member_id: id, provisional: true });
    const confined = Boolean(provisional) || !isInGoodStanding(member, calendar);
    return this.actors.at({ kind: 'member', id, name: member.sca_name, credentialId, confined, viewer }, calendar);
  }

  /** Newest first. */
  async of(actor: Actor, memberId: number) {
    const signIns = await this.db.findAll(SignIn, sql`member_id = ${memberId} AND expires_at > ${actor.calendar.now}`);
    return signIns
      .sort((a, b) => b.created.getTime() - a.created.getTime())
      .map(({ member_id, viewed_id, viewing_until, ...signIn }) => ({
        ...signIn,
        current: signIn.id === actor.credentialId,
      }));
  }

  /** Ends one of the actor's sign-ins, or all of them, and says how many. */
  async revoke(actor: Actor, id?: string): Promise<number> {
    const own = sql.and(
      sql`member_id = ${actor.requireMember('end sign-ins')}`,
      id !== undefined && sql`id::text = ${id}`,
    );
    return (await this.db.rows(sql`DELETE FROM sign_ins WHERE ${own} RETURNING id`)).length;
  }

  async end(actor: Actor): Promise<void> {
    if (actor.kind === 'member') await this.db.rows(sql`DELETE FROM sign_ins WHERE id = ${actor.credentialId}`);
  }

  /** Twice a day at most. Using an account that has expired does not renew it. */
  private async recordUse(account: Use, calendar: Calendar): Promise<void> {
    const recent = account.last_active_at && calendar.now.getTime() - account.last_active_at.getTime() < DAY / 2;
    if (recent || accountStatusOf(account, calendar) === 'expired') return;
    // A long import may hold the row, and no request waits for that.
    await this.db.rows(sql`UPDATE members SET last_active_at = ${calendar.now}
      WHERE id = (SELECT id FROM members WHERE id = ${account.id} FOR NO KEY UPDATE SKIP LOCKED)`);
  }
}
