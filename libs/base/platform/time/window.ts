import { sql, type Sql } from '../database/sql';

/** A half-open span of epoch milliseconds: in force when `start <= t < end`. Either end may be infinite. */
export interface Window {
  readonly start: number;
  readonly end: number;
}

/** A stored window. A null end never ends. */
export interface Dated {
  start_on: Date;
  expires_on: Date | null;
}

export const PHASES = ['upcoming', 'current', 'previous'] as const;
export type Phase = (typeof PHASES)[number];

export const ALWAYS: Window = { start: -Infinity, end: Infinity };
export const before = (end: Date): Window => ({ start: -Infinity, end: end.getTime() });
export const from = (start: Date): Window => ({ start: start.getTime(), end: Infinity });

export function windowOf(record: Dated): Window {
  return { start: record.start_on.getTime(), end: record.expires_on?.getTime() ?? Infinity };
}

export const contains = (window: Window, at: number): boolean => window.start <= at && at < window.end;
export const overlaps = (a: Window, b: Window): boolean => Math.max(a.start, b.start) < Math.min(a.end, b.end);

/** An empty window can never come into force, so it is previous even before its start. */
export function phaseOf(record: Dated, at: Date): Phase {
  const { start, end } = windowOf(record);
  if (end <= Math.max(start, at.getTime())) return 'previous';
  return at.getTime() < start ? 'upcoming' : 'current';
}

/** `phaseOf` as a condition on the table with this alias. Its comparisons are plain, so that indexes can serve. */
export function inPhase(alias: string, phase: Phase, at: Date): Sql {
  const start = sql.raw(`${alias}.start_on`);
  const end = sql.raw(`${alias}.expires_on`);
  if (phase === 'previous') return sql`(${end} IS NOT NULL AND (${end} <= ${at} OR ${end} <= ${start}))`;
  if (phase === 'upcoming') return sql`(${start} > ${at} AND (${end} IS NULL OR ${end} > ${start}))`;
  return sql`(${start} <= ${at} AND (${end} IS NULL OR ${end} > ${at}))`;
}

export function notEnded(alias: string, at: Date): Sql {
  const end = sql.raw(`${alias}.expires_on`);
  return sql`(${end} IS NULL OR ${end} > ${at} AND ${end} > ${sql.raw(alias)}.start_on)`;
}

/** In force now, and ending within so many days. One made in the last day needs no reminder, and is left out. */
export function endsSoon(alias: string, at: Date, days: number): Sql {
  const row = sql.raw(alias);
  return sql`(${inPhase(alias, 'current', at)} AND ${row}.expires_on <= ${new Date(at.getTime() + days * 86_400_000)}
    AND ${row}.created <= ${new Date(at.getTime() - 86_400_000)})`;
}

/** `phaseOf` as a value. */
export function phaseSql(alias: string, at: Date): Sql {
  return sql`CASE WHEN ${inPhase(alias, 'previous', at)} THEN 'previous'
    WHEN ${inPhase(alias, 'upcoming', at)} THEN 'upcoming' ELSE 'current' END`;
}

/** The end that a record has once ended at `at`: never later than it was, never before its start. */
export function shortenedEnd(record: Dated, at: Date): Date {
  const { start, end } = windowOf(record);
  return new Date(Math.max(start, Math.min(end, at.getTime())));
}

/** The same instants as the fewest windows, in order. */
export function merge(windows: readonly Window[]): Window[] {
  const merged: Window[] = [];
  for (const window of windows.filter(({ start, end }) => start < end).sort((a, b) => (a.start < b.start ? -1 : 1))) {
    const last = merged.at(-1);
    if (!last || last.end < window.start) merged.push(window);
    else merged[merged.length - 1] = { start: last.start, end: Math.max(last.end, window.end) };
  }
  return merged;
}

/** Every instant that none of the windows holds. */
export function gaps(windows: readonly Window[]): Window[] {
  const found: Window[] = [];
  let start = -Infinity;
  for (const window of merge(windows)) {
    if (start < window.start) found.push({ start, end: window.start });
    start = window.end;
  }
  return start < Infinity ? [...found, { start, end: Infinity }] : found;
}
