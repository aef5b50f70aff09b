import { sql } from '../../database/sql';
import type { Transaction } from '../transaction';
import { Calendar } from '../../time/calendar';
import type { EndingUndo } from '../endings';
import { type DatedTable, datedTables } from './dated-tables';
import { DayShift } from './day-shift';
import { overwrite, StoredBounds } from './stored-bounds';

const INSTANT = String.raw`\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z`;

function withUndosMoved(value: unknown, shift: DayShift): unknown {
  if (Array.isArray(value)) return value.map((item) => withUndosMoved(item, shift));
  if (typeof value !== 'object' || value === null) return value;
  const copy = Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, withUndosMoved(inner, shift)]));
  if (typeof copy.cutAt !== 'number' || !('ended_as' in copy)) return copy;
  const undo = value as EndingUndo;
  const cutAt = shift.of(undo.cutAt);
  return { ...copy, cutAt, expires_on: undo.expires_on && Math.max(cutAt, shift.of(undo.expires_on)) };
}

/** An `EndingUndo` is found by its shape, wherever it is kept. */
async function moveUndos(tx: Transaction, table: DatedTable, shift: DayShift): Promise<void> {
  for (const column of table.documents) {
    const rows = await tx.rows<
      Record<string, unknown>
    >(sql`SELECT ${sql.join([...table.keys, column].map(sql.identifier))}
      FROM ${sql.identifier(table.name)} WHERE ${sql.identifier(column)}::jsonb @? '$.**.cutAt'`);
    const moved = rows.map((row) => ({ ...row, [column]: withUndosMoved(row[column], shift) }));
    await overwrite(tx, table, [column], moved);
  }
}

/** A reminder that is sent once for each end is known by that end, and would otherwise be sent again. */
async function moveReminderKeys(tx: Transaction, shift: DayShift): Promise<void> {
  const jobs = await tx.rows<{ id: number; end: string }>(
    sql`SELECT id, substring(once_key FROM ${INSTANT}) AS end FROM jobs WHERE once_key ~ ${` ending ${INSTANT}`}`,
  );
  const ends = jobs.map(({ end }) => new Date(shift.of(Date.parse(end))).toISOString());
  await tx.rows(sql`UPDATE jobs SET once_key = regexp_replace(once_key, ${INSTANT}, moved.end)
    FROM unnest(${jobs.map(({ id }) => id)}::bigint[], ${ends}::text[]) AS moved(id, "end")
    WHERE jobs.id = moved.id AND NOT EXISTS (SELECT FROM jobs other WHERE other.once_key = regexp_replace(jobs.once_key, ${INSTANT}, moved.end))`);
}

/** Keeps every day-bounded record on its days when the kingdom's zone changes. It runs in the setting's transaction. */
export async function keepDays(tx: Transaction, fromZone: string, toZone: string): Promise<void> {
  if (fromZone === toZone) return;
  const tables = datedTables(tx.dataSource);
  const withBounds = tables.filter(({ instants }) => instants.length);
  // Readers go on. A writer is waited for, or else waits and then finds that its calendar is out of date.
  await tx.rows(sql`LOCK TABLE ${sql.join(withBounds.map(({ name }) => sql.identifier(name)))} IN EXCLUSIVE MODE`);
  const stored: StoredBounds[] = [];
  for (const table of withBounds) stored.push(await StoredBounds.read(tx, table));
  const shift = new DayShift(
    new Calendar(tx.now, fromZone),
    new Calendar(tx.now, toZone),
    stored.flatMap(({ ordered }) => ordered),
  );
  let records = 0;
  for (const bounds of stored) records += await bounds.move(tx, shift);
  for (const table of tables) await moveUndos(tx, table, shift);
  await moveReminderKeys(tx, shift);
  const label = 'Records kept on their days';
  if (records)
    tx.audit({
      action: 'moved',
      entity_type: 'settings',
      label,
      before: { zone: fromZone },
      after: { zone: toZone, records },
    });
}
