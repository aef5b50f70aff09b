import { DateTime, IANAZone } from 'luxon';
import { addDays, Calendar, type Day, formatDay, invalidField, inUtc, isDay, isInstant } from '@chancery/platform';

/** A whole day, `2027-03-13`, or a time on a gathering's clock, `2027-03-13T09:00`. Like forms sort as text. */
export type OnTheClock = string;

export interface GatheringDates {
  timezone: string;
  start_date: OnTheClock;
  end_date: OnTheClock;
  /** The days that it touches, in its own zone. */
  first_day: Day;
  last_day: Day;
  starts_at: Date;
  ends_at: Date;
}

const TIMED = /^(\d{4}-\d{2}-\d{2})[T ]((?:[01]\d|2[0-3]):\d{2})(?::00(?:\.0+)?)?$/;
const CLOCK = "yyyy-LL-dd'T'HH:mm";

export const isTimed = (value: OnTheClock): boolean => value.length > 10;
export const dayOf = (value: OnTheClock): Day => value.slice(0, 10);

/** What the gathering's clock shows at an instant. */
export const clockAt = (instant: Date, zone: string): OnTheClock =>
  DateTime.fromJSDate(instant, { zone }).toFormat(CLOCK);

export const daysBetween = (from: OnTheClock, to: OnTheClock): number =>
  inUtc(dayOf(to)).diff(inUtc(dayOf(from)), 'days').days;

export function readZone(zone: string): string {
  // Newer engines also take an offset, which knows no clock change.
  if (/^[a-z]/i.test(zone) && IANAZone.isValidZone(zone)) return zone;
  throw invalidField('timezone', `“${zone}” is no time zone. Give a name such as America/Chicago.`);
}

/** Refuses at `field` what is neither form, and a time that the zone's clocks skip. Of a time that comes twice, the first is meant. */
export function readClock(text: string, zone: string, field: string): OnTheClock {
  if (isDay(text)) return text;
  const [, day, time] = TIMED.exec(text) ?? [];
  if (!day || !isInstant(text))
    throw invalidField(
      field,
      'Give a day such as 2027-03-13, or a time on the gathering’s clock such as 2027-03-13T09:00.',
    );
  const value = `${day}T${time}`;
  if (shifted(value, 0, zone) !== value)
    throw invalidField(
      field,
      `There is no ${time} on ${formatDay(day)} in ${zone}: the clocks go forward. Choose another time.`,
    );
  return value;
}

/** The same time on the clock, some days later. One that the clocks skip on that day moves forward with them. */
export function shifted(value: OnTheClock, days: number, zone: string): OnTheClock {
  const moved = addDays(dayOf(value), days) + value.slice(10);
  return isTimed(value) ? DateTime.fromISO(moved, { zone }).toFormat(CLOCK) : moved;
}

/** A line of a schedule, some days later. */
export const shiftedItem = (
  item: { start_datetime: OnTheClock; end_datetime: OnTheClock | null },
  days: number,
  zone: string,
) => ({
  start_datetime: shifted(item.start_datetime, days, zone),
  end_datetime: item.end_datetime && shifted(item.end_datetime, days, zone),
});

/** Checks a start and an end, and works out all that is stored of them. No end means the start. */
export function gatheringDates(start: string, end: string | null | undefined, zone: string): GatheringDates {
  const timezone = readZone(zone);
  const start_date = readClock(start, timezone, 'start_date');
  const end_date = end ? readClock(end, timezone, 'end_date') : start_date;
  if (isTimed(start_date) !== isTimed(end_date))
    throw invalidField('end_date', 'Give both the start and the end as whole days, or both with a time.');
  if (end_date < start_date) throw invalidField('end_date', 'The end is before the start.');

  const calendar = new Calendar(new Date(0), timezone);
  const [starts_at, ends_at] = [calendar.startOf(start_date), calendar.endOf(end_date)];
  const last_day = ends_at > starts_at ? calendar.lastDay(ends_at) : dayOf(start_date);
  return { timezone, start_date, end_date, first_day: dayOf(start_date), last_day, starts_at, ends_at };
}

/** A mistyped year would put it on every day of the calendar. */
export function requireLikelySpan({ first_day, last_day }: GatheringDates): void {
  if (daysBetween(first_day, last_day) > 366)
    throw invalidField('end_date', 'A gathering lasts at most a year. Check the year of its end.');
}

/** The day that it is at the gathering. */
export const todayAt = ({ timezone }: Pick<GatheringDates, 'timezone'>, now: Date): Day =>
  dayOf(clockAt(now, timezone));

/** Once its last day has ended there. */
export const isOver = (dates: Pick<GatheringDates, 'timezone' | 'last_day'>, now: Date): boolean =>
  todayAt(dates, now) > dates.last_day;

/** For mail and pages: "13 Mar 2027, 09:00 to 17:00 (America/Chicago)". */
export function formatDates({
  start_date,
  end_date,
  timezone,
}: Pick<GatheringDates, 'start_date' | 'end_date' | 'timezone'>): string {
  const whole = (value: OnTheClock) => formatDay(dayOf(value)) + (isTimed(value) ? `, ${value.slice(11)}` : '');
  const end = dayOf(end_date) === dayOf(start_date) ? end_date.slice(11) : whole(end_date);
  const span = end_date === start_date ? whole(start_date) : `${whole(start_date)} to ${end}`;
  return isTimed(start_date) ? `${span} (${timezone.replaceAll('_', ' ')})` : span;
}
