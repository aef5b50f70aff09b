import {
  type Calendar,
  type FindOptions,
  type GridColumn,
  Int,
  MOST_INTEGER,
  notFound,
  raise,
  type Reader,
  type Sql,
  sql,
  Text,
  unknownReference,
} from '@chancery/platform';
import { inGoodStandingSql } from './account-status';
import { Member, MemberAbilities } from './member';
import { actsForSql } from './privacy';

/** Whatever names a member takes the integer id or the public id. Those of a merged record lead to the survivor. */
export function findMember(reader: Reader, ref: string, options?: FindOptions): Promise<Member | undefined> {
  const isId = /^\d+$/.test(ref) && Number(ref) <= MOST_INTEGER;
  return findSurvivor(reader, isId ? { id: Number(ref) } : { public_id: ref }, options);
}

/** For what visitors can ask, who must not count through the integer ids. */
export const findByPublicId = (reader: Reader, public_id: string, options?: FindOptions): Promise<Member | undefined> =>
  findSurvivor(reader, { public_id }, options);

async function findSurvivor(
  reader: Reader,
  where: { id: number } | { public_id: string },
  options?: FindOptions,
): Promise<Member | undefined> {
  const member = await reader.find(Member, where, { ...options, withDeleted: true });
  if (member?.merged_into_id) return reader.find(Member, { id: member.merged_into_id }, options);
  return member?.deleted && !options?.withDeleted ? undefined : member;
}

export async function memberInPath(reader: Reader, ref: string, options?: FindOptions): Promise<Member> {
  return (await findMember(reader, ref, options)) ?? raise(notFound('Member'));
}

export async function memberInField(
  reader: Reader,
  ref: string,
  field = 'member_id',
  options?: FindOptions,
): Promise<Member> {
  return (await findMember(reader, ref, options)) ?? raise(unknownReference(field, 'member'));
}

/** A member as other records name them. */
export class MemberName {
  @Int() id!: number;
  @Text() public_id!: string;
  @Text() sca_name!: string;
}

export const memberName = ({ id, public_id, sca_name }: MemberName): MemberName => ({ id, public_id, sca_name });

/** `MemberName` for the member with the id in this column, or null. */
export function memberNameSql(column: string): Sql {
  return sql`(SELECT json_build_object('id', named.id, 'public_id', named.public_id, 'sca_name', named.sca_name)
    FROM members named WHERE named.id = ${sql.raw(column)})`;
}

/** The member column of any grid that joins `members` under this alias. */
export function memberColumn(alias = 'm', overrides: Partial<GridColumn> = {}): GridColumn {
  const key = overrides.key ?? 'member_id';
  return {
    key,
    label: 'Member',
    type: 'relation',
    value: sql.raw(`${alias}.public_id`),
    display: sql.raw(`${alias}.sca_name`),
    searchable: sql.raw(`${alias}.search_name`),
    link: `/members/{${key}}`,
    linkWhere: (actor) =>
      sql`${sql.raw(alias)}.deleted IS NULL AND (${actor.reach(MemberAbilities.view).sql(`${alias}.branch_id`)}
        OR ${actsForSql(actor, alias)})`,
    pointsAt(refs) {
      const ids = refs.filter((ref) => /^\d{1,9}$/.test(ref));
      // A saved view or a link may name a record that has since been merged.
      return sql`${sql.raw(alias)}.id = ANY(ARRAY(SELECT COALESCE(named.merged_into_id, named.id) FROM members named
        WHERE named.public_id = ANY(${refs}) OR named.id = ANY(${ids}::int[])))`;
    },
    ...overrides,
  };
}

/** Flags the rows of a grid whose member, under this alias, is out of good standing. It does not say why. */
export const standingColumn = (alias: string, calendar: Calendar, overrides: Partial<GridColumn> = {}): GridColumn => ({
  key: 'in_good_standing',
  label: 'In good standing',
  type: 'boolean',
  value: inGoodStandingSql(alias, calendar),
  ...overrides,
});

/** The member's id, and those of the records that were merged into theirs. */
export const idsOf = (reader: Reader, { id }: Pick<Member, 'id'>): Promise<number[]> =>
  reader.column(sql`SELECT id FROM members WHERE id = ${id} OR deleted IS NOT NULL AND merged_into_id = ${id}`);

/** A new kingdom's first administrator has no branch, and does not count. */
export const hasMembers = (reader: Reader): Promise<boolean> => reader.exists(sql`members WHERE branch_id IS NOT NULL`);

/** For a grid's `mayMatch`: the ids of the members whose SCA names match. */
export const membersNamed = (pattern: Sql): Sql => sql`SELECT id FROM members WHERE search_name LIKE ${pattern}`;
