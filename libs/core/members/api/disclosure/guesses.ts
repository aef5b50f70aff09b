// A write must not confirm a guess at what its author may not read.
import { type Actor, conflict, type DomainError, forbidden } from '@chancery/platform';
import { type Member, MemberAbilities } from '../member';
import { PERSONAL_FIELDS, seesPrivate } from '../privacy';

/**
 * The gate may refuse a real change to these, while the value that is there already would pass. So they are refused
 * whatever their value, to whoever may not read them.
 */
export function requireMayWriteUnseen(actor: Actor, member: Member, given: Partial<Member>): void {
  if (seesPrivate(actor, member)) return;
  const weighed = ['email_address', 'shared_address', 'birth_month', 'birth_year'];
  if (!actor.can(MemberAbilities.verify, member.branch_id))
    weighed.push('background_check_expires_on', 'membership_expires_on');
  const [field] = PERSONAL_FIELDS.filter(
    (name) => given[name] === null || (given[name] !== undefined && weighed.includes(name)),
  );
  if (!field) return;
  const deed = given[field] === null ? 'clear' : 'set';
  const message = `To ${deed} ${field}, you need to be able to see this member’s private details. Leave it out, or ask an officer who can.`;
  throw forbidden(message, [{ code: 'PRIVATE_FIELD', message }]);
}

/** Whose address it is, and whether they are deleted, is only for someone who could read it on their record. */
export function addressTaken(actor: Actor, holder: Member): DomainError {
  const restore = 'under Verification → Deleted';
  const message = !seesPrivate(actor, holder)
    ? `A member already has that e-mail address, or had it and was deleted. An officer who keeps the kingdom’s member records can move them to your branch, or restore them ${restore}.`
    : holder.deleted
      ? `${holder.sca_name} has that e-mail address, and was deleted. Restore them ${restore}.`
      : `${holder.sca_name} already has that e-mail address.`;
  return conflict('DUPLICATE', message, { fields: { email_address: message } });
}
