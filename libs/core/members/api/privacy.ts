// Who sees which of a member's fields. Every answer about a member is cut down to these allow-lists.
import { type Actor, type Calendar, type Sql, sql } from '@chancery/platform';
import { type Birth, isAdultSql, isMinor } from './age';
import { type Member, MemberAbilities } from './member';

export const PRIVACY_LEVELS = ['public', 'members', 'officers', 'private'] as const;
export type PrivacyLevel = (typeof PRIVACY_LEVELS)[number];

export const reaches = (level: PrivacyLevel, needed: PrivacyLevel): boolean =>
  PRIVACY_LEVELS.indexOf(level) >= PRIVACY_LEVELS.indexOf(needed);

export const PERSONAL_FIELDS = [
  'first_name',
  'middle_name',
  'last_name',
  'email_address',
  'shared_address',
  'street_address',
  'city',
  'state',
  'zip',
  'phone_number',
  'birth_month',
  'birth_year',
  'membership_number',
  'membership_expires_on',
  'background_check_expires_on',
] as const;

const NAME = ['public_id', 'sca_name', 'branch_id'] as const;
const PUBLIC = [...NAME, 'title', 'pronouns', 'pronunciation'] as const;
const OFFICERS = [...PUBLIC, 'id', 'account_status', 'created', 'modified', 'deleted'] as const;
const PRIVATE = [
  ...OFFICERS,
  ...PERSONAL_FIELDS,
  'membership_verified_at',
  'guardian_id',
  'guardian_consented_at',
] as const;

type AllowLists = Record<PrivacyLevel, readonly (keyof Member)[]>;
export const ADULT_FIELDS: AllowLists = { public: PUBLIC, members: PUBLIC, officers: OFFICERS, private: PRIVATE };
export const MINOR_FIELDS: AllowLists = { ...ADULT_FIELDS, public: [], members: NAME };

export type Ward = Birth & Pick<Member, 'id' | 'guardian_id'>;
export type Subject = Ward & Pick<Member, 'branch_id'>;

/** The link ends at 18, whether or not a job has recorded that. */
export const guardianOf = (member: Ward, calendar: Calendar): number | null =>
  isMinor(member, calendar) ? member.guardian_id : null;

/** Whether the actor is this minor's guardian, and in a standing to act as one. */
export const guards = ({ agentId, calendar }: Actor, member: Ward): boolean =>
  agentId !== null && agentId === guardianOf(member, calendar);

/** Whether the actor is this member, or guards them. */
export function actsFor(actor: Actor, member: Ward): boolean {
  return (actor.memberId !== null && actor.memberId === member.id) || guards(actor, member);
}

/** `actsFor` as a condition on `members` under this alias. */
export function actsForSql({ memberId, agentId, calendar }: Actor, alias: string): Sql {
  const m = sql.raw(alias);
  return sql`((${m}.id = ${memberId} OR ${m}.guardian_id = ${agentId} AND NOT ${isAdultSql(alias, calendar)}) IS TRUE)`;
}

export function privacyLevelOf(actor: Actor, member: Subject): PrivacyLevel {
  if (actsFor(actor, member) || actor.can(MemberAbilities.viewPrivate, member.branch_id)) return 'private';
  if (actor.can(MemberAbilities.view, member.branch_id)) return 'officers';
  return actor.kind === 'member' ? 'members' : 'public';
}

export const seesPrivate = (actor: Actor, member: Subject): boolean => privacyLevelOf(actor, member) === 'private';

/** `seesPrivate` as a condition on `members` under this alias. */
export function seesPrivateSql(actor: Actor, alias: string): Sql {
  const reach = actor.reach(MemberAbilities.viewPrivate);
  return sql.or(reach.sql(`${alias}.branch_id`), !reach.everywhere && actsForSql(actor, alias));
}

export function visibleFields(actor: Actor, member: Subject): readonly (keyof Member)[] {
  return (isMinor(member, actor.calendar) ? MINOR_FIELDS : ADULT_FIELDS)[privacyLevelOf(actor, member)];
}

export const opensRecord = (actor: Actor, member: Subject): boolean =>
  actsFor(actor, member) || actor.can(MemberAbilities.view, member.branch_id);

/** Refuses whoever may not open the member's record, as opposed to their profile. */
export function requireRecord(actor: Actor, member: Subject): void {
  if (!actsFor(actor, member)) actor.require(MemberAbilities.view, member.branch_id);
}

/** Whoever answers members' requests about their data: they erase it, or download it for them. */
export const mayErase = (actor: Actor, { branch_id }: Subject): boolean =>
  actor.can(MemberAbilities.erase, branch_id) && actor.can(MemberAbilities.viewPrivate, branch_id);
