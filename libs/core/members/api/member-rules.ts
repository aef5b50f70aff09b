// The rules of a member's record that forms, registration and imports share.
import type { Branch } from '@chancery/branches/api';
import { type Actor, type Calendar, type Day, fieldRefusal, Reach, type Transaction } from '@chancery/platform';
import { ageOf, type Birth, isMinor } from './age';
import { type Member, MemberAbilities } from './member';

export const VERIFY_MEMBERS = [MemberAbilities.verify, MemberAbilities.edit] as const;

export const verifyReach = (actor: Actor): Reach => Reach.union(VERIFY_MEMBERS.map((ability) => actor.reach(ability)));

/** Refuses a birth in the future, and returns what else a new or corrected one changes. */
export function birthChanges(given: Partial<Birth>, calendar: Calendar, member?: Member): Partial<Member> {
  const { birth_month = member?.birth_month ?? null, birth_year = member?.birth_year ?? null } = given;
  if (birth_year === (member?.birth_year ?? null) && birth_month === (member?.birth_month ?? null)) return {};
  if ((ageOf({ birth_month: birth_month ?? 1, birth_year }, calendar) ?? 0) < 0) {
    throw fieldRefusal('BIRTH_IN_FUTURE', 'birth_year', 'The birth cannot be in the future.');
  }
  const minor = isMinor({ birth_month, birth_year }, calendar);
  // Correcting a birth date either way is not coming of age, and needs no review.
  if (member && minor === isMinor(member, calendar)) return {};
  return minor ? { is_minor_account: true } : { is_minor_account: false, guardian_id: null };
}

/** Pass the officer who places the member there. People who choose their own branch need no ability. */
export function checkHomeBranch(branch: Branch, officer?: Actor): number {
  officer?.require(MemberAbilities.edit, branch.id);
  if (!branch.active) throw fieldRefusal('BRANCH_INACTIVE', 'branch_id', `${branch.name} is deactivated.`);
  if (!branch.can_have_members)
    throw fieldRefusal('BRANCH_HAS_NO_MEMBERS', 'branch_id', `${branch.name} cannot have members.`);
  return branch.id;
}

export function checkBackgroundCheck(actor: Actor, member: Member, lastDay?: Day | null): void {
  if (actor.personId === member.id && (lastDay ?? '') > (member.background_check_expires_on ?? ''))
    actor.requireSuperUser('record their own background check');
}

/** The stamp of a verification, if the actor may give it. */
export function verifiedMembership({ actor, now }: Transaction, member: Member): Partial<Member> {
  actor.requireAny(VERIFY_MEMBERS, member.branch_id);

  return { membership_verified_at: now, membership_verified_by: actor.memberId };
}
