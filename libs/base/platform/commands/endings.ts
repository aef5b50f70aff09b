import { fieldRefusal } from '@chancery/basics';
import type { EndableRecord } from '../database/entity-bases';
import type { Transaction } from './transaction';
import type { Calendar } from '../time/calendar';
import { type Dated, phaseOf, shortenedEnd, windowOf } from '../time/window';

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

/**
 * The instant at which to judge a locked record. A command keeps the time at which its request arrived, and one that
 * arrived later may have taken the lock first and ended the record.
 */
export const asLocked = ({ now }: Transaction, { ended_at }: EndableRecord): Date =>
  ended_at && ended_at > now ? ended_at : now;

export const hasEnded = (tx: Transaction, record: EndableRecord): boolean =>
  phaseOf(record, asLocked(tx, record)) === 'previous';

/** How a record stood before it was ended, and the end that it was given, in a form that can be stored as JSON. */
export interface EndingUndo {
  id: number;
  cutAt: number;
  expires_on: number | null;
  ended_at: number | null;
  ended_by: number | null;
  end_reason: string | null;
  ended_as: string | null;
}

export function endingOf(before: EndableRecord & { ended_as: string | null }, at: Date): EndingUndo {
  const { id, ended_by, end_reason, ended_as } = before;
  const [expires_on, ended_at] = [before.expires_on?.getTime() ?? null, before.ended_at?.getTime() ?? null];
  return { id, cutAt: shortenedEnd(before, at).getTime(), expires_on, ended_at, ended_by, end_reason, ended_as };
}

export const isStillEnded = (record: EndableRecord, undo: EndingUndo): boolean => windowOf(record).end === undo.cutAt;

export function undone<T extends EndableRecord>({
  expires_on,
  ended_at,
  ended_by,
  end_reason,
  ended_as,
}: EndingUndo): Partial<T> {
  const date = (time: number | null) => (time === null ? null : new Date(time));
  return {
    expires_on: date(expires_on),
    ended_at: date(ended_at),
    ended_by,
    end_reason,
    ended_as,
  } as unknown as Partial<T>;
}
