import { formatDay } from '@chancery/ui';

// A gathering's dates are on its own clock already, so nothing here knows the browser's zone.

export const weekdayOf = (day: string): number => new Date(day.slice(0, 10)).getUTCDay();
export const WEEKDAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
export const weekdayName = (day: string): string => WEEKDAYS[weekdayOf(day)]!;
export const timeOf = (value: string): string => value.slice(11);

interface Dated {
  start_date: string;
  end_date: string;
  timezone: string;
}

/** "Sat 13 Mar 2027, 09:00–17:00". The zone is named where it is not the kingdom's. */
export function formatWhen({ start_date: start, end_date: end, timezone }: Dated, kingdomZone: string): string {
  const whole = (value: string) =>
    [`${weekdayName(value).slice(0, 3)} ${formatDay(value.slice(0, 10))}`, timeOf(value)].filter(Boolean).join(', ');
  const until = end === start ? '' : end.slice(0, 10) === start.slice(0, 10) ? `–${timeOf(end)}` : ` to ${whole(end)}`;
  const zone =
    timeOf(start) && timezone !== kingdomZone ? ` (${timezone.split('/').at(-1)!.replaceAll('_', ' ')} time)` : '';
  return whole(start) + until + zone;
}
