import { Injectable } from '@nestjs/common';
import { type Actor, Database, fieldRefusal, refusal } from '@chancery/platform';
import { isMinor } from '../age';
import { memberKnownTo, noSuchMember } from '../disclosure';
import { memberInPath } from '../find-member';
import { Member, MemberAbilities } from '../member';
import { guards, seesPrivate } from '../privacy';

const notAMinor = ({ sca_name }: Member) => refusal('NOT_A_MINOR', `${sca_name} is not recorded as under 18.`);

/** Whether these succeed tells of the member's age, so editing alone is not enough. */
function requireKeeper(actor: Actor, { branch_id }: Member): void {
  actor.require(MemberAbilities.edit, branch_id);
  actor.require(MemberAbilities.viewPrivate, branch_id);
}

@Injectable()
export class Guardians {
  constructor(private readonly db: Database) {}

  link(actor: Actor, ref: string, guardianRef: string | null): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const member = await memberInPath(tx, ref, { lock: true });
      requireKeeper(actor, member);
      const guardian = guardianRef === null ? null : await memberKnownTo(actor, tx, guardianRef, 'guardian_id');
      if (guardian && !isMinor(member, tx.calendar)) throw notAMinor(member);
      if (guardian && isMinor(guardian, tx.calendar))
        throw seesPrivate(actor, guardian)
          ? fieldRefusal('GUARDIAN_IS_MINOR', 'guardian_id', 'A guardian must be an adult.')
          : noSuchMember('guardian_id');
      return tx.update(Member, member, { guardian_id: guardian?.id ?? null }, { action: 'guardian changed' });
    });
  }

  /** By the guardian, or by an officer who holds the guardian's word. */
  setConsent(actor: Actor, ref: string, given: boolean): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const member = await memberInPath(tx, ref, { lock: true });
      if (!guards(actor, member)) requireKeeper(actor, member);
      if (!isMinor(member, tx.calendar)) throw notAMinor(member);
      const changes = { guardian_consented_at: given ? (member.guardian_consented_at ?? tx.now) : null };
      return tx.update(Member, member, changes, { action: given ? 'consent given' : 'consent withdrawn' });
    });
  }
}
