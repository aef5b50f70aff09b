import { type Actor, fieldRefusal, type FindOptions, type Reader, type Sql, sql } from '@chancery/platform';
import { isInGoodStanding } from '../account-status';
import { isAdultSql, isMinor } from '../age';
import { findMember } from '../find-member';
import { type Member, MemberAbilities } from '../member';
import { privacyLevelOf, reaches, seesPrivateSql, type Subject, visibleFields } from '../privacy';

const NAME_WITHHELD = 'Name withheld';

const mayName = (actor: Actor, member: Subject) => visibleFields(actor, member).includes('sca_name');

/** The name for an answer that visitors can get. They are never told a minor's. */
export const nameFor = (actor: Actor, member: Member): string =>
  mayName(actor, member) ? member.sca_name : NAME_WITHHELD;

/** `nameFor` for `members` under this alias, with the public id, which is empty where the name is withheld. */
export function nameForSql(actor: Actor, alias: string): { sca_name: Sql; public_id: Sql } {
  const m = sql.raw(alias);
  const named =
    actor.kind === 'member'
      ? sql`TRUE`
      : sql.or(
          sql`${isAdultSql(alias, actor.calendar)} IS NOT FALSE`,
          actor.reach(MemberAbilities.view).sql(`${alias}.branch_id`),
          seesPrivateSql(actor, alias),
        );
  return {
    sca_name: sql`CASE WHEN ${named} THEN ${m}.sca_name ELSE ${NAME_WITHHELD} END`,
    public_id: sql`CASE WHEN ${named} THEN ${m}.public_id ELSE '' END`,
  };
}

/** Whether the actor could read this member's name, given the reference that they have. */
export function mayFind(actor: Actor, member: Member, ref = member.public_id): boolean {
  if (reaches(privacyLevelOf(actor, member), 'officers')) return true;
  if (!isInGoodStanding(member, actor.calendar)) return false;
  if (ref === member.public_id) return mayName(actor, member);
  // Integer ids can be counted through, so they find only those whom the public lookup gives anyway.
  return actor.kind !== 'anonymous' && !isMinor(member, actor.calendar);
}

export const noSuchMember = (field: string) =>
  fieldRefusal('UNKNOWN_REFERENCE', field, 'There is no such member, or none whom you may see.');

/** The member whom a field names, where the answer will repeat their name. A hidden one is as absent as an unknown one. */
export async function memberKnownTo(
  actor: Actor,
  reader: Reader,
  ref: string,
  field = 'member_id',
  options?: FindOptions,
): Promise<Member> {
  const member = await findMember(reader, ref, options);
  if (!member || !mayFind(actor, member, ref)) throw noSuchMember(field);
  return member;
}

/** A query for `name`: the member's own, and each that they had before. The audit log never forgets one. */
export const namesEverSql = (memberId: number | Sql): Sql =>
  sql`SELECT sca_name AS name FROM members WHERE id = ${memberId}
    UNION SELECT before ->> 'sca_name' FROM audit_log
    WHERE entity_type = 'members' AND entity_id = ${memberId} AND before ->> 'sca_name' IS NOT NULL`;
