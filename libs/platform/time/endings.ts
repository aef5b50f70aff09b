import type { EndableRecord } from '../database/entity-bases';
import type { Transaction } from '../database/transaction';
import { fieldRefusal } from '../errors/domain-error';
import type { Calendar } from './calendar';
import { type Dated, shortenedEnd, windowOf } from './window';

/** The window that a request asks for: from now and without end, unless it says otherwise. */
export function windowFrom(input: { start_on?: string | null; expires_on?: string | null }, calendar: Calendar): Dated {
  const start_on = input.start_on ? calendar.startOf(input.start_on) : calendar.now;
  const expires_on = input.expires_on ? calendar.endOf(input.expires_on) : null;
  if (expires_on && expires_on <= start_on)
    throw fieldRefusal('ENDS_BEFORE_START', 'expires_on', 'The end must be after the start.');
  return { start_on, expires_on };
}

/** The changes that end these records at `at`, for `updateAll`. A record that ends by then anyway is left out. */
export function endings<T extends EndableRecord>(
  tx: Transaction,
  records: T[],
  at: Date,
  reason: string,
): [T, Partial<T>][] {
  const note = { ended_at: tx.now, ended_by: tx.actor.memberId, end_reason: reason };
  return records
    .filter((record) => shortenedEnd(record, at).getTime() < windowOf(record).end)
    .map((record) => [record, { ...note, expires_on: shortenedEnd(record, at) } as Partial<T>]);
}
