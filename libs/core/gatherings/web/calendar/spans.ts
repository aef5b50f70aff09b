import { addDays, formatDay, monthName } from '@chancery/ui';
import type { Summary } from '../gathering-rows';
import { weekdayOf } from '../gathering-words';

export const VIEWS = ['month', 'week', 'list'] as const;
export type View = (typeof VIEWS)[number];

/** The first of the month that lies so many months from a day's. */
export const monthStart = (day: string, months = 0): string =>
  new Date(Date.UTC(Number(day.slice(0, 4)), Number(day.slice(5, 7)) - 1 + months)).toISOString().slice(0, 10);

const sundayOf = (day: string) => addDays(day, -weekdayOf(day));
export const monthTitle = (day: string): string => `${monthName(Number(day.slice(5, 7)))} ${day.slice(0, 4)}`;

/** The days that a view shows around a day, its title, and where its two arrows lead. */
export function spanOf(view: View, day: string) {
  if (view === 'week') {
    const from = sundayOf(day);
    return {
      from,
      to: addDays(from, 6),
      title: `Week of ${formatDay(from)}`,
      earlier: addDays(day, -7),
      later: addDays(day, 7),
    };
  }
  if (view === 'list')
    return {
      from: day,
      to: addDays(monthStart(day, 6), -1),
      title: `From ${formatDay(day)}`,
      earlier: monthStart(day, -6),
      later: monthStart(day, 6),
    };
  const to = addDays(sundayOf(addDays(monthStart(day, 1), -1)), 6);
  return {
    from: sundayOf(monthStart(day)),
    to,
    title: monthTitle(day),
    earlier: monthStart(day, -1),
    later: monthStart(day, 1),
  };
}

export function daysFrom(from: string, to: string): string[] {
  const days = [];
  for (let day = from; day <= to; day = addDays(day, 1)) days.push(day);
  return days;
}

export const onDays = (gatherings: Summary[], from: string, to = from): Summary[] =>
  gatherings.filter(({ first_day, last_day }) => first_day <= to && from <= last_day);
