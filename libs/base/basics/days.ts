import { DateTime } from 'luxon';

/** A date without a time, as `YYYY-MM-DD`. */
export type Day = string;

export const DAY_FORM = /^\d{4}-\d{2}-\d{2}$/;
const INSTANT = /^\d{4}-\d{2}-\d{2}[T ]\d{2}:\d{2}(:\d{2}(\.\d+)?)?(Z|[+-]\d{2}(:?\d{2})?)?$/;
export const inUtc = (text: string) => DateTime.fromISO(text.replace(' ', 'T'), { zone: 'utc' });
const isSensible = (text: string) => text >= '1900' && text < '9000' && inUtc(text).isValid;

export const isDay = (value: unknown): value is Day =>
  typeof value === 'string' && DAY_FORM.test(value) && isSensible(value);
export const isInstant = (value: unknown): value is string =>
  typeof value === 'string' && INSTANT.test(value) && isSensible(value);
