import { Injectable } from '@nestjs/common';
import { hash, verify } from '@node-rs/argon2';
import {
  actsFor,
  guards,
  inGoodStandingSql,
  isAdultSql,
  Member,
  MemberAbilities,
  memberInPath,
} from '@chancery/members/api';
import {
  type Actor,
  Actors,
  type Calendar,
  Database,
  fieldRefusal,
  forbidden,
  invalidField,
  type Limit,
  newToken,
  sql,
  type Transaction,
} from '@chancery/platform';
import { isCommonPassword } from './common-passwords';
import { PROVISIONAL } from './provisional-password';
import { Credential, endOtherSignIns } from './sign-in';
import { SignInThrottle } from './sign-in-throttle';

const LEAST_LENGTH = 12;
const BCRYPT = /^\$2[aby]\$\d\d\$[./\w]{53}$/;
const WRONG_CURRENT: Limit = { name: 'wrong current passwords', most: 10, minutes: 15 };

// The library's defaults are argon2id with OWASP's first choice of cost: 19 MiB and 2 passes.
export async function hashPassword(password: string): Promise<string> {
  if ([...password].length < LEAST_LENGTH) {
    throw fieldRefusal('WEAK_PASSWORD', 'password', `A password needs at least ${LEAST_LENGTH} characters.`);
  }
  if (await isCommonPassword(password))
    throw fieldRefusal(
      'WEAK_PASSWORD',
      'password',
      'That password is too common. A few unrelated words make a good one.',
    );
  return hash(password);
}

@Injectable()
export class Passwords {
  private decoy?: Promise<string>;

  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly throttle: SignInThrottle,
  ) {}

  /** Takes as long for an account that does not exist, so that timing does not tell who has one. */
  async matches(member: Member | undefined, password: string): Promise<boolean> {
    const credential = await this.db.first<Credential>(
      sql`SELECT * FROM credentials WHERE member_id = ${member?.id ?? 0}`,
    );
    const lapsed =
      credential?.set_by_guardian && !(await this.isGuarded(member!.id, (await this.actors.anonymous()).calendar));
    const stored = credential && !lapsed ? credential.password_hash : '';
    if (BCRYPT.test(stored)) return this.matchesImported(member!, stored, password);
    const usable = stored.startsWith('$argon2');
    return (await verify(usable ? stored : await (this.decoy ??= hash(newToken())), password)) && usable;
  }

  /** A guardian knows the password that they set, so it works only while they could open the record as themselves. */
  isGuarded(memberId: number, calendar: Calendar): Promise<boolean> {
    return this.db.exists(sql`members m JOIN members g ON g.id = m.guardian_id
      WHERE m.id = ${memberId} AND NOT ${isAdultSql('m', calendar)} AND ${inGoodStandingSql('g', calendar)}`);
  }

  /** The signed-in member, once they have given their password again. */
  async confirm(actor: Actor, password: string): Promise<Member> {
    const member = (await this.db.find(Member, { id: actor.requireMember('change an account') }))!;
    if (await this.throttle.limited(WRONG_CURRENT, member.id, () => this.matches(member, password))) return member;
    throw fieldRefusal('WRONG_PASSWORD', 'current_password', 'That is not your current password.');
  }

  /** As `confirm`, for what would let whoever set a provisional password keep the account. */
  async confirmOwner(actor: Actor, password: string): Promise<Member> {
    const member = await this.confirm(actor, password);
    if (await this.db.find(Credential, { member_id: member.id, provisional: true }))
      throw forbidden(PROVISIONAL.explain(), [{ code: PROVISIONAL.code, message: PROVISIONAL.explain() }]);
    return member;
  }

  async change(actor: Actor, memberRef: string, password: string, current?: string): Promise<Member> {
    const member = await memberInPath(this.db, memberRef);
    if (member.id !== actor.memberId) {
      if (!actsFor(actor, member)) actor.require(MemberAbilities.edit, member.branch_id);
    } else if (current === undefined) {
      throw invalidField('current_password', 'Enter your current password.');
    } else {
      await this.confirm(actor, current);
    }
    const hashed = await hashPassword(password);
    await this.db.command(actor, async (tx) =>
      this.store(tx, await memberInPath(tx, memberRef, { lock: true }), hashed),
    );
    return member;
  }

  /**
   * Voids the member's mailed links and ends their sign-ins, except the one that made the change. A password from a
   * mailed link, a super user or the host is whole. Changing one's own leaves it as it was: whoever set the old one
   * could be at the keyboard.
   */
  async store(tx: Transaction, member: Member, hashed: string): Promise<void> {
    const { actor } = tx;
    const own = actor.memberId === member.id;
    const provisional = !own && !actor.isSuperUser;
    const origin = sql`, provisional = EXCLUDED.provisional, set_by_guardian = EXCLUDED.set_by_guardian`;
    await tx.rows(sql`INSERT INTO credentials (member_id, password_hash, provisional, set_by_guardian)
      VALUES (${member.id}, ${hashed}, ${provisional}, ${provisional && guards(actor, member)})
      ON CONFLICT (member_id) DO UPDATE SET password_hash = EXCLUDED.password_hash ${own ? sql`` : origin}`);
    await tx.rows(sql`DELETE FROM mailed_tokens WHERE member_id = ${member.id} AND purpose <> 'consent'`);
    await endOtherSignIns(tx, member.id);
    tx.audit({ action: 'password changed', entity_type: 'members', entity_id: member.id, label: member.sca_name });
  }

  /** KMP's bcrypt. Sign-in is the one moment at which the password is at hand to be hashed anew. */
  private async matchesImported(member: Member, stored: string, password: string): Promise<boolean> {
    const { compare } = await import('bcryptjs');
    if (!(await compare(password, stored))) return false;
    const renewed = await hash(password);
    await this.db.command(await this.actors.system(), (tx) =>
      tx.rows(
        sql`UPDATE credentials SET password_hash = ${renewed} WHERE member_id = ${member.id} AND password_hash = ${stored}`,
      ),
    );
    return true;
  }
}
