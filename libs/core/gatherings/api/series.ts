import {
  addDays,
  addMonths,
  type Day,
  fieldRefusal,
  invalidField,
  inUtc,
  sql,
  type Transaction,
} from '@chancery/platform';
import { Gathering } from './gathering';
import { gatheringInPath, requireStewardOr } from './gathering-access';
import { daysBetween } from './gathering-clock';
import type { GatheringRepeat } from './gathering-shapes';

/** The days after the first on which a gathering repeats. */
export function repeatDays(first: Day, { every, until }: GatheringRepeat): Day[] {
  if (until > addMonths(first, 24))
    throw fieldRefusal('TOO_MANY_DATES', 'until', 'A gathering repeats for at most two years. Repeat it again then.');
  const days: Day[] = [];
  for (let turn = 1; ; turn++) {
    const day = every === 'month' ? sameWeekday(first, turn) : addDays(first, turn * (every === 'week' ? 7 : 14));
    if (day > until) break;
    days.push(day);
  }
  if (!days.length) throw invalidField('until', 'It would not repeat even once by that day.');
  return days;
}

function sameWeekday(first: Day, months: number): Day {
  const month = inUtc(first).startOf('month').plus({ months });
  const earliest = month.plus({ days: (inUtc(first).weekday - month.weekday + 7) % 7 });
  const day = earliest.plus({ weeks: Math.floor((inUtc(first).day - 1) / 7) });
  return (day.month === month.month ? day : day.minus({ weeks: 1 })).toISODate()!;
}

/** How many days after the first each date falls, once the first is on this day. Monthly dates keep to their months. */
export function spacing(all: [Gathering, ...Gathering[]], day: Day): (date: Gathering) => number {
  const [{ first_day: first }] = all;
  const monthsOn = ({ first_day }: Gathering) =>
    inUtc(first_day).startOf('month').diff(inUtc(first).startOf('month'), 'months').months;
  const monthly = all.every((date) => date.first_day === sameWeekday(first, monthsOn(date)));
  return (date) => (monthly ? daysBetween(day, sameWeekday(day, monthsOn(date))) : daysBetween(first, date.first_day));
}

/** The gathering, and with `later` the later dates of its series. Each is locked, and is one that the actor runs. */
export async function datesToChange(
  tx: Transaction,
  id: string,
  later = false,
  requireMay = (gathering: Gathering) => requireStewardOr(tx, tx.actor, gathering),
): Promise<[Gathering, ...Gathering[]]> {
  const first = await gatheringInPath(tx, id);
  const following = sql`series = ${first.series} AND first_day > ${first.first_day}`;
  const others = later ? await tx.findAll(Gathering, following, { lock: true }) : [];
  for (const one of [first, ...others]) await requireMay(one);
  return [first, ...others];
}

/** Tells calendars that these have changed. */
export async function revise(tx: Transaction, gatherings: Pick<Gathering, 'id'>[]): Promise<void> {
  await tx.rows(
    sql`UPDATE gatherings SET sequence = sequence + 1, modified = ${tx.now} WHERE id = ANY(${gatherings.map(({ id }) => id)})`,
  );
}
