import type { Reader } from '../database/reader';
import { type Sql, sql } from '../database/sql';
import { contains, type Window } from '../time/window';
import type { CacheStore } from './cache';

/** A value, with the span of time in which it is true. */
export interface Timed<T> {
  value: T;
  window: Window;
}

/** For what time alone can make untrue, such as who holds office. It is read again once its window has passed. */
export async function whileTrue<T>(
  store: CacheStore<Timed<T>>,
  key: string,
  now: Date,
  load: () => Promise<Timed<T>>,
): Promise<T> {
  const kept = store.get(key, load);
  const { value, window } = await kept;
  if (contains(window, now.getTime())) return value;
  if (store.entries.peek(key) === kept) store.entries.delete(key);
  const next = await store.get(key, load);
  return contains(next.window, now.getTime()) ? next.value : (await load()).value;
}

/** The span around an instant in which none of these columns, each with its table, holds an instant. Indexes should serve them. */
export async function steadySpan(
  reader: Reader,
  now: Date,
  columns: (readonly [table: Sql, column: string])[],
): Promise<Window> {
  const bounds = (pick: string, side: string) =>
    sql.join(
      columns.map(
        ([table, column]) =>
          sql`(SELECT ${sql.raw(`${pick}(${column})`)} FROM ${table} WHERE ${sql.raw(`${column} ${side}`)} ${now})`,
      ),
    );
  const { start, end } = (await reader.first<Record<'start' | 'end', Date | null>>(
    sql`SELECT GREATEST(${bounds('max', '<=')}) AS start, LEAST(${bounds('min', '>')}) AS "end"`,
  ))!;
  return { start: start?.getTime() ?? -Infinity, end: end?.getTime() ?? Infinity };
}
