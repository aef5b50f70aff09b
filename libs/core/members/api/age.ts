import { type Calendar, type Sql, sql } from '@chancery/platform';
import type { Member } from './member';

export const ADULT_AGE = 18;

export type Birth = Pick<Member, 'birth_month' | 'birth_year'>;

/** Age is whole years since the first of the birth month. Null if the birth is unknown. */
export function reachesAge({ birth_month, birth_year }: Birth, years: number, calendar: Calendar): Date | null {
  if (birth_month === null || birth_year === null) return null;
  return calendar.startOf(`${birth_year + years}-${String(birth_month).padStart(2, '0')}-01`);
}

export function ageOf({ birth_month, birth_year }: Birth, calendar: Calendar): number | null {
  if (birth_month === null || birth_year === null) return null;
  return Math.floor((monthNumber(calendar) - (birth_year * 12 + birth_month)) / 12);
}

/** Someone of unknown age is not known to be a minor, though they fail every age limit. */
export const isMinor = (birth: Birth, calendar: Calendar): boolean => (ageOf(birth, calendar) ?? ADULT_AGE) < ADULT_AGE;

/** True from 18, false before, null if the birth is unknown. */
export function isAdultSql(alias: string, calendar: Calendar): Sql {
  return sql`(${sql.raw(`${alias}.birth_year * 12 + ${alias}.birth_month`)} <= ${monthNumber(calendar) - ADULT_AGE * 12})`;
}

function monthNumber({ today }: Calendar): number {
  return Number(today.slice(0, 4)) * 12 + Number(today.slice(5, 7));
}
