import { CronTime } from 'cron';
import type { JobHandler } from '../modules/job';

/** For a sweep's `cron`. Mail that a sweep sends should arrive when people are up. */
export const EVERY_MORNING = '0 8 * * *';
export const HOURLY_BY_DAY = '0 8-20 * * *';
export const MONDAY_MORNINGS = '0 8 * * 1';

type Schedule = Pick<JobHandler, 'cron' | 'everyMinutes'>;

export const isSweep = ({ cron, everyMinutes }: Schedule): boolean => Boolean(cron ?? everyMinutes);

/** When a sweep that was last queued at `last` is due again. That may be long past, if no server was running. */
export function nextSweep({ cron, everyMinutes = 0 }: Schedule, last: Date, zone: string): Date {
  if (!cron) return new Date(last.getTime() + everyMinutes * 60_000);
  return new CronTime(cron, zone).getNextDateFrom(last, zone).toJSDate();
}

/** The gap between two runs; of an uneven schedule, between the first two of a day. */
export function sweepMinutes(schedule: Schedule): number {
  const first = nextSweep(schedule, new Date(0), 'UTC');
  return Math.round((nextSweep(schedule, first, 'UTC').getTime() - first.getTime()) / 60_000);
}
