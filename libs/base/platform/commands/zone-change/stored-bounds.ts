import { unique } from '../../collections';
import { sql } from '../../database/sql';
import type { Transaction } from '../transaction';
import { type DatedTable, type Ordering, orderingOf } from './dated-tables';
import type { DayShift } from './day-shift';

type Row = Record<string, unknown>;

const timeOf = (value: unknown) => (value instanceof Date ? value.getTime() : undefined);

/** Sets the given values in the rows with the given keys. It leaves the stamps: nobody has changed these records. */
export async function overwrite(tx: Transaction, { name, keys }: DatedTable, columns: string[], rows: Row[]) {
  if (!rows.length) return;
  const table = sql.identifier(name);
  const sets = columns.map(sql.identifier).map((column) => sql`${column} = COALESCE(v.${column}, t.${column})`);
  await tx.rows(sql`UPDATE ${table} t SET ${sql.join(sets)}
    FROM jsonb_populate_recordset(NULL::${table}, ${JSON.stringify(rows)}::jsonb) v
    WHERE ${sql.and(...keys.map(sql.identifier).map((key) => sql`t.${key} = v.${key}`))}`);
}

/** The instants in one table's columns, as they stood in the old zone. */
export class StoredBounds {
  private constructor(
    private readonly table: DatedTable,
    private readonly ordering: Ordering,
    private readonly rows: Row[],
  ) {}

  static async read(tx: Transaction, table: DatedTable): Promise<StoredBounds> {
    const ordering = await orderingOf(tx, table);
    const columns = unique([...table.keys, ...table.instants, ...ordering.exclusions.flatMap(({ among }) => among)]);
    const rows = await tx.rows<Row>(
      sql`SELECT ${sql.join(columns.map(sql.identifier))} FROM ${sql.identifier(table.name)}`,
    );
    return new StoredBounds(table, ordering, rows);
  }

  /** The sets of instants that must keep their order: a row's own, and those of rows that may not overlap. */
  get ordered(): number[][] {
    const timesIn = (row: Row, columns: string[]) => columns.flatMap((column) => timeOf(row[column]) ?? []);
    const neighbours = this.ordering.exclusions.flatMap(({ start, end, among }) => {
      const seats = new Map<string, number[]>();
      for (const row of this.rows) {
        const seat = JSON.stringify(among.map((column) => row[column]));
        (seats.get(seat) ?? seats.set(seat, []).get(seat)!).push(...timesIn(row, [start, end]));
      }
      return [...seats.values()];
    });
    return [...this.rows.map((row) => timesIn(row, this.ordering.ordered)), ...neighbours];
  }

  /** Returns how many rows changed. */
  async move(tx: Transaction, shift: DayShift): Promise<number> {
    const { table, rows, ordering } = this;
    const moves = rows.flatMap((row) => {
      const moved = table.instants.flatMap((column) => {
        const time = timeOf(row[column]);
        return time === undefined || shift.of(time) === time ? [] : [[column, new Date(shift.of(time))] as const];
      });
      return moved.length ? [{ row, moved: Object.fromEntries(moved) }] : [];
    });
    const keysOf = (row: Row) => Object.fromEntries(table.keys.map((key) => [key, row[key]]));

    // PostgreSQL checks an exclusion row by row, so a window that moved at once would meet a neighbour that had yet to.
    // Each first shrinks to what its old and new selves share, which can overlap neither old nor new neighbours.
    const shrunk = moves.map(({ row, moved }) => {
      const shared = keysOf(row);
      for (const { start, end } of ordering.exclusions) {
        const both = (column: string, open: number) =>
          [row[column], moved[column] ?? row[column]].map((value) => timeOf(value) ?? open);
        const from = Math.max(...both(start, -Infinity));
        const to = Math.max(from, Math.min(...both(end, Infinity)));
        // An open end is not a valid date, which travels as null and so stays as it is.
        Object.assign(shared, { [start]: new Date(from), [end]: new Date(to) });
      }
      return shared;
    });
    if (ordering.exclusions.length) await overwrite(tx, table, table.instants, shrunk);
    const restored = (row: Row) =>
      ordering.exclusions.flatMap(({ start, end }) => [
        [start, row[start]],
        [end, row[end]],
      ]);
    await overwrite(
      tx,
      table,
      table.instants,
      moves.map(({ row, moved }) => ({ ...keysOf(row), ...Object.fromEntries(restored(row)), ...moved })),
    );
    return moves.length;
  }
}
