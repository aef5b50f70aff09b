// Some statuses tell of age. A reader who may not see the birth gets the one that an adult would have.
import { type Actor, type Sql, sql } from '@chancery/platform';
import { accountStatusOf, accountStatusSql, inGoodStandingSql, kmpStatusOf, kmpStatusSql } from '../account-status';
import type { AccountStatus, Member } from '../member';
import { seesPrivate, seesPrivateSql } from '../privacy';

export const withoutAge = <S>(status: S): S | 'active' => (status === 'aged_up' ? 'active' : status);

export function accountStatusFor(actor: Actor, member: Member): AccountStatus {
  const status = accountStatusOf(member, actor.calendar);
  return seesPrivate(actor, member) ? status : withoutAge(status);
}

export const accountStatusForSql = (actor: Actor, alias: string): Sql =>
  sql`CASE WHEN ${seesPrivateSql(actor, alias)} OR NOT ${inGoodStandingSql(alias, actor.calendar)}
    THEN ${accountStatusSql(alias, actor.calendar)} ELSE 'active' END`;

export const kmpStatusFor = (actor: Actor, member: Member) =>
  kmpStatusOf(seesPrivate(actor, member) ? member : { ...member, birth_year: null }, actor.calendar);

export const kmpStatusForSql = (actor: Actor, alias: string): Sql =>
  sql`CASE WHEN ${seesPrivateSql(actor, alias)} OR NOT ${inGoodStandingSql(alias, actor.calendar)}
    THEN ${kmpStatusSql(alias, actor.calendar)}
    WHEN ${sql.raw(alias)}.membership_verified_at IS NULL THEN 'active' ELSE 'verified' END`;
