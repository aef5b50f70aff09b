import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { type Actor, Actors, type Calendar, Database, fieldRefusal, type Transaction } from '@chancery/platform';
import { ageOf, type Birth, isMinor } from './age';
import { memberInPath } from './find-member';
import { Member, MemberAbilities } from './member';
import type { MemberChanges, MemberInput, MembershipInput } from './member-shapes';

function checkedBirth({ birth_month = null, birth_year = null }: Partial<Birth>, calendar: Calendar): Birth {
  if ((ageOf({ birth_month: birth_month ?? 1, birth_year }, calendar) ?? 0) < 0) {
    throw fieldRefusal('BIRTH_IN_FUTURE', 'birth_year', 'The birth cannot be in the future.');
  }
  return { birth_month, birth_year };
}

@Injectable()
export class ChangeMembers {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly actors: Actors,
  ) {}

  create(actor: Actor, input: MemberInput): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const branch_id = await this.homeBranch(tx, input.branch_id);
      const is_minor_account = isMinor(checkedBirth(input, tx.calendar), tx.calendar);
      return tx.insert(Member, { ...input, branch_id, is_minor_account });
    });
  }

  update(actor: Actor, ref: string, { branch_id: branchRef, ...changes }: MemberChanges): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const member = await memberInPath(tx, ref, { lock: true });
      actor.require(MemberAbilities.edit, member.branch_id);
      if (changes.email_address !== undefined && changes.email_address !== member.email_address) {
        await this.actors.requireOutranks(actor, member.id, 'change the e-mail address');
      }
      const moved = branchRef && branchRef !== (await this.trees.get(tx)).ref(member.branch_id)?.id;
      const branch_id = moved ? await this.homeBranch(tx, branchRef) : undefined;
      const minor = isMinor(checkedBirth({ ...member, ...changes }, tx.calendar), tx.calendar);
      // Correcting a birth date either way is not coming of age, and needs no review.
      const is_minor_account = minor === isMinor(member, tx.calendar) ? undefined : minor;
      return this.actors.keepingSuperUser(tx, () =>
        tx.update(Member, member, { ...changes, branch_id, is_minor_account }),
      );
    });
  }

  verifyMembership(actor: Actor, ref: string, input: MembershipInput): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const member = await memberInPath(tx, ref, { lock: true });
      actor.requireAny([MemberAbilities.verify, MemberAbilities.edit], member.branch_id);
      if (actor.memberId === member.id) actor.requireSuperUser('verify their own membership');
      const verified = { ...input, membership_verified_at: tx.now, membership_verified_by: actor.memberId };
      return tx.update(Member, member, verified, { action: 'membership verified' });
    });
  }

  private async homeBranch(tx: Transaction, publicId: string): Promise<number> {
    const branch = (await this.trees.get(tx)).activeInField(publicId);
    tx.actor.require(MemberAbilities.edit, branch.id);
    if (!branch.can_have_members)
      throw fieldRefusal('BRANCH_HAS_NO_MEMBERS', 'branch_id', `${branch.name} cannot have members.`);
    return branch.id;
  }
}
