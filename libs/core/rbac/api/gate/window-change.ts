import { type Dated, windowOf } from '@chancery/platform';
import { within } from './compare-holdings';
import type { RowChange } from './power-change';

const WINDOW = ['start_on', 'expires_on'];

/** A row in which more than the dates changed is another thing than it was. */
const isSameThing = ({ before, after, changed }: RowChange<Dated>) =>
  before && after && changed.every((name) => WINDOW.includes(name));

/** Whether the row holds an instant that it did not before. */
export function lengthens(change: RowChange<Dated>): boolean {
  const had = isSameThing(change) ? [windowOf(change.before!)] : [];
  return change.after !== undefined && !within(windowOf(change.after), had);
}

/** Whether the row has lost an instant that was still to come. */
export function shortens(change: RowChange<Dated>, now: Date): boolean {
  if (!change.before) return false;
  const { start, end } = windowOf(change.before);
  return !within({ start: Math.max(start, now.getTime()), end }, isSameThing(change) ? [windowOf(change.after!)] : []);
}
