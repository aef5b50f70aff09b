import { Injectable } from '@nestjs/common';
import { hash, verify } from '@node-rs/argon2';
import { type Member, MemberAbilities, memberInPath } from '@chancery/members/api';
import {
  type Actor,
  Actors,
  allowed,
  Contributes,
  Database,
  type DetailExtension,
  DETAILS,
  type DetailSubject,
  fieldRefusal,
  invalidField,
  newToken,
  sql,
  type Transaction,
} from '@chancery/platform';

const LEAST_LENGTH = 12;

// The library's defaults are argon2id with OWASP's first choice of cost: 19 MiB and 2 passes.
export function hashPassword(password: string): Promise<string> {
  if ([...password].length < LEAST_LENGTH) {
    throw fieldRefusal('WEAK_PASSWORD', 'password', `A password needs at least ${LEAST_LENGTH} characters.`);
  }
  return hash(password);
}

@Injectable()
@Contributes(DETAILS)
export class Passwords implements DetailExtension {
  readonly subject = 'member';
  private decoy?: Promise<string>;

  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
  ) {}

  /** Takes as long for an account that does not exist, so that timing does not tell who has one. */
  async matches(member: Member | undefined, password: string): Promise<boolean> {
    const [stored] = await this.db.column<string>(
      sql`SELECT password_hash FROM credentials WHERE member_id = ${member?.id ?? 0}`,
    );
    const matched = await verify(stored ?? (await (this.decoy ??= hash(newToken()))), password);
    return matched && stored !== undefined;
  }

  async change(actor: Actor, memberRef: string, password: string, current?: string): Promise<Member> {
    const member = await memberInPath(this.db, memberRef);
    if (member.id !== actor.memberId) {
      actor.require(MemberAbilities.edit, member.branch_id);
      await this.actors.requireOutranks(actor, member.id, 'change the password');
    } else if (current === undefined) {
      throw invalidField('current_password', 'Enter your current password.');
    } else if (!(await this.matches(member, current))) {
      throw fieldRefusal('WRONG_PASSWORD', 'current_password', 'That is not your current password.');
    }
    const hashed = await hashPassword(password);
    await this.db.command(actor, (tx) => this.store(tx, member, hashed));
    return member;
  }

  /** Ends the member's sign-ins, except the one that made the change. */
  async store(tx: Transaction, member: Member, hashed: string): Promise<void> {
    await tx.rows(sql`INSERT INTO credentials (member_id, password_hash) VALUES (${member.id}, ${hashed})
      ON CONFLICT (member_id) DO UPDATE SET password_hash = EXCLUDED.password_hash`);
    await tx.rows(
      sql`DELETE FROM sign_ins WHERE member_id = ${member.id} AND id::text IS DISTINCT FROM ${tx.actor.credentialId ?? null}`,
    );
    tx.audit({ action: 'password changed', entity_type: 'members', entity_id: member.id, label: member.sca_name });
  }

  async extend(actor: Actor, { id, branch_id }: DetailSubject) {
    const mayEdit = id === actor.memberId || actor.can(MemberAbilities.edit, branch_id);
    return { actions: allowed({ set_password: mayEdit && (await this.actors.outranks(actor, id)) }) };
  }
}
