import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { type Actor, Database, forbidden, invalidField, type Transaction } from '@chancery/platform';
import { isInGoodStanding } from './account-status';
import { addressTaken, requireMayWriteUnseen } from './disclosure';
import { ExtraFields } from './extra-fields';
import { memberInPath } from './find-member';
import { Member, MemberAbilities } from './member';
import { birthChanges, checkHomeBranch } from './member-rules';
import type { MemberChanges, MemberInput } from './member-shapes';
import { actsFor, seesPrivate } from './privacy';

/** What members may not change for themselves. They may give a birth that is missing, but not alter one. */
function checkSelfService({ calendar }: Actor, member: Member, changes: MemberChanges, moves: boolean): void {
  const alters = (field: keyof MemberChanges & keyof Member) =>
    changes[field] !== undefined && changes[field] !== member[field];
  const refuse = (message: string) => forbidden(message, [{ code: 'OFFICER_ONLY', message }]);
  if (alters('email_address'))
    throw refuse('Change your e-mail address from your account page, which confirms the new one.');
  if (alters('background_check_expires_on')) throw refuse('Only an officer may record a background check.');
  if ((['birth_month', 'birth_year'] as const).some((field) => member[field] !== null && alters(field)))
    throw refuse('Only an officer may correct a birth date.');
  if (moves && !isInGoodStanding(member, calendar))
    throw refuse('Only an officer may move an account that is not active.');
}

async function requireFreeAddress(tx: Transaction, email_address?: string | null, ownerId?: number): Promise<void> {
  const holder = email_address && (await tx.find(Member, { email_address }, { withDeleted: true }));
  if (holder && holder.id !== ownerId) throw addressTaken(tx.actor, holder);
}

@Injectable()
export class ChangeMembers {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,

    private readonly extras: ExtraFields,
  ) {}

  create(actor: Actor, input: MemberInput): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const branch_id = await this.homeBranch(tx, input.branch_id, actor);
      await requireFreeAddress(tx, input.email_address);
      const blank = { id: 0, branch_id, guardian_id: null, birth_month: null, birth_year: null, additional_info: {} };
      const additional_info = this.extras.merge(actor, blank, input.additional_info ?? {});
      return tx.insert(Member, { ...input, branch_id, additional_info, ...birthChanges(input, tx.calendar) });
    });
  }

  update(actor: Actor, ref: string, { branch_id: branchRef, ...changes }: MemberChanges): Promise<Member> {
    return this.db.command(actor, async (tx) => {
      const member = await memberInPath(tx, ref, { lock: true });
      // A member without an address of their own is read with the shared one, which a caller may send back.
      if (
        !member.email_address &&
        seesPrivate(actor, member) &&
        changes.email_address?.toLowerCase() === member.shared_address?.toLowerCase() &&
        changes.shared_address !== null
      )
        changes.email_address = undefined;
      if (member.email_address && changes.email_address === null && seesPrivate(actor, member))
        throw invalidField('email_address', 'They sign in with this address, so it can be changed but not removed.');
      const moves = Boolean(branchRef && branchRef !== (await this.trees.get(tx)).ref(member.branch_id)?.id);
      const own = actsFor(actor, member);
      if (!own) actor.require(MemberAbilities.edit, member.branch_id);
      else if (!actor.can(MemberAbilities.edit, member.branch_id)) checkSelfService(actor, member, changes, moves);
      requireMayWriteUnseen(actor, member, changes);
      await requireFreeAddress(tx, changes.email_address, member.id);

      const derived = {
        // A stamp that stood still would say that a hidden field has this value already.
        modified: seesPrivate(actor, member) ? undefined : tx.now,
        branch_id: moves ? await this.homeBranch(tx, branchRef!, own ? undefined : actor) : undefined,
        additional_info: changes.additional_info && this.extras.merge(actor, member, changes.additional_info),
        ...birthChanges(changes, tx.calendar, member),
      };
      return tx.update(Member, member, { ...changes, ...derived });
    });
  }

  private async homeBranch(tx: Transaction, publicId: string, officer?: Actor): Promise<number> {
    return checkHomeBranch((await this.trees.get(tx)).inField(publicId), officer);
  }
}
