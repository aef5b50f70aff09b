import type { Writable } from 'node:stream';
import { type GridColumn, type Sql, sql } from '@chancery/platform';
import { dayOf, isNumeric, masked, textOf, valueOf } from '../query/column-sql';

export type Cell = string | number | null;

export interface Sheet {
  title: string;
  columns: GridColumn[];
  batches: AsyncIterable<Cell[][]>;
}

export interface ExportFormat {
  extension: string;
  type: string;
  /** Writes the whole file and ends the stream, no faster than it is read. */
  write(sheet: Sheet, out: Writable): Promise<void>;
}

/** A number, or the text that a person would write: names for ids, and the kingdom's days for instants. */
export function cellSql(column: GridColumn, zone: string): Sql {
  if (column.exportValue) return sql`${masked(column, column.exportValue)}::text`;
  const value = valueOf(column);
  switch (column.type) {
    case 'boolean':
      return sql`CASE ${value} WHEN TRUE THEN 'Yes' WHEN FALSE THEN 'No' END`;
    case 'date':
    case 'start':
    case 'end':
      return sql`to_char(${dayOf(column, zone)}::timestamp, 'YYYY-MM-DD')`;
    case 'datetime':
      return sql`to_char(${value} AT TIME ZONE ${zone}::text, 'YYYY-MM-DD HH24:MI:SS')`;
    default:
      return isNumeric(column) ? sql`${value}::float8` : textOf(column);
  }
}
