import { byId, type EndableRecord, groupBy, shortenedEnd, windowOf } from '@chancery/platform';
import type { Move, Taken } from './move';
import { leave, type Row } from './row';

// Repairs that several tables need.

/** Reads names that must be unique in any letter case. A deleted row takes none, unless `evenDeleted`. */
export function uniqueNames(evenDeleted = false): (row: Row) => string {
  const taken = new Set<string>();
  return (row) => {
    let name = row.text('name') ?? row.repaired('had no name, and is named by its id', `Unnamed ${row.int('id')}`);
    if (/^\s|\s$/.test(String(row.values.name))) row.repaired('had spaces around its name');
    if (!evenDeleted && row.instant('deleted')) return name;
    while (taken.has(name.toLowerCase()))
      name = row.repaired('shared its name with another, and now has its id after it', `${name} (${row.int('id')})`);
    taken.add(name.toLowerCase());
    return name;
  };
}

/** Without one, the database makes it. */
export function publicIds(): (row: Row) => string | undefined {
  const taken = new Set<string>();
  return (row) => {
    const id = row.text('public_id');
    if (!id) return undefined;
    if (taken.has(id) || !/^[a-z\d]{8}$/i.test(id))
      return row.repaired('had a repeated or malformed public id, and has a new one');
    taken.add(id);
    return id;
  };
}

/** Passes each set of values on once, and leaves a row that repeats one. */
export function once(reason: string): <T extends object>(values: T) => T {
  const seen = new Set<string>();
  return (values) => (seen.size === seen.add(JSON.stringify(values)).size ? leave(reason) : values);
}

/** Numbers the records of each list from 1, in the order of the positions that they came with. */
export const numberWithin =
  <K extends string>(list: K) =>
  (all: Taken<{ position: number } & Record<K, unknown>>[]): void =>
    number(
      all.map(({ record }) => record).sort((a, b) => a.position - b.position),
      (record) => record[list],
    );

/** Empties the fields by which a record comes to stand above itself. */
export function breakCycles<K extends string, T extends { id: number } & Record<K, number | null>>(
  all: Taken<T>[],
  ...fields: K[]
): void {
  const records = byId(all.map(({ record }) => record));
  const above = (record: T) => records.get(fields.map((field) => record[field]).find(Boolean) ?? 0);
  for (const { row, record } of all) {
    let next = above(record);
    for (let steps = 0; next && next !== record && steps < all.length; steps++) next = above(next);
    if (next === record)
      Object.assign(
        record,
        row.repaired(
          'stood above itself, and is now at the top',
          Object.fromEntries(fields.map((field) => [field, null])),
        ),
      );
  }
}

/** Numbers the rows that are not deleted from 1, within each list, in the order given. */
export function number<T extends { position: number; deleted?: Date | null }>(
  records: T[],
  listOf: (record: T) => unknown = () => 0,
): void {
  for (const list of groupBy(
    records.filter(({ deleted }) => !deleted),
    listOf,
  ).values())
    list.forEach((record, index) => (record.position = index + 1));
}

/** KMP's job may call a record Expired some hours before its last whole day is out. */
const EXPIRY_SLACK_MS = 2 * 86_400_000;

/** The window, and who ended it. In KMP a status can end what the dates do not; in Chancery only the dates count. */
export function endable(move: Move, row: Row, ended: 'early' | 'expired' | false, key?: string) {
  const window = row.window();
  const changed = new Date(Math.min((row.instant('modified') ?? move.now).getTime(), move.now.getTime()));
  const { start, end } = windowOf(window);
  if (ended && end > Math.max(start, move.now.getTime() + (ended === 'expired' ? EXPIRY_SLACK_MS : 0))) {
    window.expires_on = row.repaired(
      'had a status that ends it but dates that run on, and now ends when it was last changed',
      shortenedEnd(window, changed),
    );
    if (key) move.cuts.set(key, window.expires_on);
  }
  const early = ended === 'early';
  const ended_at = early ? (row.instant('modified') ?? window.expires_on) : null;
  return {
    ...window,
    ended_at,
    ended_by: early ? row.ref('revoker_id', 'members') : null,
    end_reason: row.text('revoked_reason'),
  };
}

/** Ends a grant or warrant no later than the record that gave it, if that was cut short. */
export function followCut(
  move: Move,
  row: Row,
  record: Pick<EndableRecord, 'start_on' | 'expires_on'>,
  key: string,
): void {
  const cut = move.cuts.get(key);
  if (cut && shortenedEnd(record, cut).getTime() < windowOf(record).end) {
    record.expires_on = row.repaired(
      'outlasted its term or authorization, and now ends with it',
      shortenedEnd(record, cut),
    );
  }
}

/** Leaves one record at a time in each group, and returns those that it changed. */
export function resolveOverlaps<T extends EndableRecord & { ended_as: string | null }>(
  all: Taken<T>[],
  groupOf: (record: T) => string,
  now: Date,
): T[] {
  const changed: T[] = [];
  const end = ({ row, record }: Taken<T>, at: Date, reason: string) => {
    Object.assign(record, {
      expires_on: row.repaired(reason, at),
      ended_as: record.ended_as ?? 'Replaced',
      ended_at: record.ended_at ?? now,
    });
    changed.push(record);
  };
  const lasting = all.filter(({ record }) => windowOf(record).start < windowOf(record).end);
  for (const group of groupBy(lasting, ({ record }) => groupOf(record)).values()) {
    group.sort((a, b) => a.record.start_on.getTime() - b.record.start_on.getTime() || a.record.id - b.record.id);
    let holder = group[0]!;
    for (const next of group.slice(1)) {
      const [held, coming] = [windowOf(holder.record), windowOf(next.record)];
      // What is in force today must not give way to something that is already over.
      if (coming.end <= now.getTime() && held.end > now.getTime()) {
        end(next, next.record.start_on, 'lay within another that is still in force, and now has an empty window');
        continue;
      }
      if (held.end > coming.start)
        end(holder, next.record.start_on, 'overlapped its successor, and now ends where that starts');
      holder = next;
    }
  }
  return changed;
}
