import { useMemo } from 'react';
import { useSession } from './session';

const MONTHS = 'January February March April May June July August September October November December'.split(' ');

export const monthName = (month: number): string => MONTHS[month - 1] ?? '';

/** `2027-06-30` reads "30 Jun 2027". */
export function formatDay(day: string): string {
  const [year, month = 1, date] = day.split('-').map(Number);
  return `${date} ${monthName(month).slice(0, 3)} ${year}`;
}

export const addDays = (day: string, days: number): string =>
  new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

/** Instants as the kingdom's days, whatever the browser's zone. */
export function kingdomDates(timeZone: string) {
  const format = new Intl.DateTimeFormat('en-US', {
    timeZone,
    year: 'numeric',
    month: '2-digit',
    day: '2-digit',
    hour: '2-digit',
    minute: '2-digit',
    hourCycle: 'h23',
  });
  const partsOf = (time: number) =>
    Object.fromEntries(format.formatToParts(time).map(({ type, value }) => [type, value]));
  const dayAt = (time: number) => {
    const { year, month, day } = partsOf(time);
    return `${year}-${month}-${day}`;
  };
  const firstDay = (start: string) => dayAt(Date.parse(start));
  /** An end is exclusive, and people see the last day that it lets through. */
  const lastDay = (end: string) => dayAt(Date.parse(end) - 1);
  const start = (instant: string) => formatDay(firstDay(instant));
  const end = (instant: string) => formatDay(lastDay(instant));
  return {
    firstDay,
    lastDay,
    start,
    end,
    moment(instant: string) {
      const { hour, minute } = partsOf(Date.parse(instant));
      return `${start(instant)}, ${hour}:${minute}`;
    },
    span({ start_on, expires_on }: { start_on: string; expires_on: string | null }) {
      if (!expires_on) return `From ${start(start_on)}`;
      return expires_on === start_on ? 'Never in force' : `${start(start_on)} – ${end(expires_on)}`;
    },
  };
}

export function useDates() {
  const { time_zone, today } = useSession().site;
  return useMemo(() => ({ ...kingdomDates(time_zone), today }), [time_zone, today]);
}
