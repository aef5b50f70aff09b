import { LRUCache } from 'lru-cache';
import { DateTime } from 'luxon';
import { type Day, DAY_FORM, inUtc } from '@chancery/basics';

export const addDays = (day: Day, days: number): Day => inUtc(day).plus({ days }).toISODate()!;
export const addMonths = (day: Day, months: number): Day => inUtc(day).plus({ months }).toISODate()!;
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
export const formatDay = (day: Day): string =>
  `${Number(day.slice(8, 10))} ${MONTHS[Number(day.slice(5, 7)) - 1]} ${day.slice(0, 4)}`;

/** The day before the same date `months` on, or that month's last day if it has no such date. */
export function lastDayOfTerm(start: Day, months: number): Day {
  const same = addMonths(start, months);
  return same.slice(8) === start.slice(8) ? addDays(same, -1) : same;
}

// Zone arithmetic costs tens of microseconds, and the same few thousand days recur.
const midnights = new LRUCache<string, number>({ max: 20_000 });
// So do the same instants: the ends of terms, and the minute in which a request asks what day it is.
const days = new LRUCache<string, Day>({ max: 5000 });

/** The kingdom's calendar at one instant. It turns days into instants and back. */
export class Calendar {
  private day?: Day;

  constructor(
    readonly now: Date,
    readonly zone: string,
  ) {}

  get today(): Day {
    return (this.day ??= this.dayOf(this.now));
  }

  at(instant: Date): Calendar {
    return new Calendar(instant, this.zone);
  }

  dayOf(instant: Date): Day {
    const key = `${this.zone} ${Math.floor(instant.getTime() / 60_000)}`;
    let day = days.get(key);
    if (!day) days.set(key, (day = DateTime.fromJSDate(instant, { zone: this.zone }).toISODate()!));
    return day;
  }

  /** A day as a start is its first instant. An instant without an offset is in the kingdom's zone. */
  startOf(bound: string): Date {
    if (!DAY_FORM.test(bound)) return DateTime.fromISO(bound.replace(' ', 'T'), { zone: this.zone }).toJSDate();
    return this.midnight(bound, 0);
  }

  /** A day as an end means through that day. */
  endOf(bound: string): Date {
    return DAY_FORM.test(bound) ? this.midnight(bound, 1) : this.startOf(bound);
  }

  /** The last day on which a window with this end is in force. */
  lastDay(end: Date): Day {
    return this.dayOf(new Date(end.getTime() - 1));
  }

  formatStart(start: Date | number): string {
    return formatDay(this.dayOf(new Date(start)));
  }

  formatEnd(end: Date | number): string {
    return formatDay(this.lastDay(new Date(end)));
  }

  private midnight(day: Day, daysOn: number): Date {
    const key = `${this.zone} ${day} ${daysOn}`;
    const time = midnights.get(key) ?? DateTime.fromISO(addDays(day, daysOn), { zone: this.zone }).toMillis();
    midnights.set(key, time);
    return new Date(time);
  }
}
