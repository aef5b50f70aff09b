import { inGoodStandingSql, isAdultSql } from '@chancery/members/api';
import {
  type Ability,
  type Actor,
  type Calendar,
  type Day,
  type Reader,
  recordInField,
  recordInPath,
  type Sql,
  sql,
} from '@chancery/platform';
import { Gathering, GatheringAbilities } from './gathering';

type Held = Pick<Gathering, 'id' | 'branch_id'>;

/** In a transaction these two lock it. Every command on a gathering's parts does so first, so they take turns. */
export const gatheringInPath = (reader: Reader, id: string) => recordInPath(reader, Gathering, id, 'Gathering');
export const gatheringInField = (reader: Reader, id: string, field = 'gathering_id') =>
  recordInField(reader, Gathering, id, field, 'gathering');

/** Whether the actor is a steward of the gathering whose id is in this column. One out of good standing is not. */
export const stewardsSql = ({ agentId }: Actor, column: string): Sql =>
  sql`${sql.raw(column)} IN (SELECT gathering_id FROM gathering_staff WHERE member_id = ${agentId} AND is_steward)`;

/** Whether the actor is a steward or other staff there. Listing oneself opens nothing. */
export const staffsSql = ({ agentId }: Actor, column: string): Sql =>
  sql`${sql.raw(column)} IN (SELECT gathering_id FROM gathering_staff
    WHERE member_id = ${agentId} AND (is_steward OR created_by IS DISTINCT FROM member_id))`;

const holds = (reader: Reader, actor: Actor, { id }: Held, condition: typeof stewardsSql) =>
  actor.agentId !== null && reader.exists(sql`gatherings g WHERE g.id = ${id} AND ${condition(actor, 'g.id')}`);

export const isSteward = async (reader: Reader, actor: Actor, gathering: Held): Promise<boolean> =>
  holds(reader, actor, gathering, stewardsSql);
export const isStaff = async (reader: Reader, actor: Actor, gathering: Held): Promise<boolean> =>
  holds(reader, actor, gathering, staffsSql);

/** Refuses whoever is not its steward and lacks the ability at its branch. */
export async function requireStewardOr(
  reader: Reader,
  actor: Actor,
  gathering: Held,
  ability: Ability = GatheringAbilities.edit,
): Promise<void> {
  if (!actor.can(ability, gathering.branch_id) && !(await isSteward(reader, actor, gathering)))
    actor.require(ability, gathering.branch_id);
}

/**
 * The RSVPs, under alias `attendance` and joined to `members` under `member`, that an audience may see. Those shared with
 * the kingdom are for the host and the Crown too. A birth date can be corrected later, so a minor's is left out here as well.
 */
export function sharedWith(
  audience: 'kingdom' | 'host' | 'crown',
  calendar: Calendar,
  attendance = 'a',
  member = 'm',
): Sql {
  const a = sql.raw(attendance);
  return sql`${inGoodStandingSql(member, calendar)} AND ${sql.or(
    sql`${a}.share_with_kingdom AND ${isAdultSql(member, calendar)} IS NOT FALSE`,
    audience === 'host' && sql`${a}.share_with_hosting_group`,
    audience === 'crown' && sql`${a}.share_with_crown`,
  )}`;
}

/** The gatherings, under this alias, that touch any of these days. Either end may be open. An index serves it. */
export function onDaysSql(alias: string, from?: Day, to?: Day): Sql {
  const g = sql.raw(alias);
  return sql`${g}.deleted IS NULL
    AND daterange(${g}.first_day, ${g}.last_day, '[]') && daterange(${from ?? null}::date, ${to ?? null}::date, '[]')`;
}
