import { setImmediate as pause } from 'node:timers/promises';
import { count, listed, refusal } from '@chancery/basics';
import { cleaned, damageIn, PLACEHOLDER } from './cell-text';
import { findTable, type Table } from './find-table';
import { isProblemHeader, type MatchedColumn } from './match-columns';
import {
  CellFault,
  columnLetters,
  type Problem,
  type RawRow,
  SHEET_LIMITS,
  type SheetColumn,
  type SheetOptions,
  tooManyRows,
} from './sheet';
import { AmbiguousDate } from './sheet-dates';
import { cellsWithoutHeader, shiftedRows } from './stray-cells';

export type SheetColumns = Record<string, SheetColumn>;

/** An empty or faulty cell has no value. */
export type SheetValues<C extends SheetColumns> = { [K in keyof C]?: C[K] extends SheetColumn<infer T> ? T : never };

export interface SheetRow<C extends SheetColumns> {
  row: number;
  values: SheetValues<C>;
}

/** How the file was understood, and what else could be chosen. */
export interface SheetLayout {
  columns: (MatchedColumn & { samples: string[] })[];
  known_fields: { field: string; label: string; required: boolean }[];
  sheet: string | null;
  sheets: string[];
}

export interface Sheet<C extends SheetColumns> {
  rows: SheetRow<C>[];
  problems: Problem[];
  /** Worth a look, but no reason to hold a row back. */
  warnings: Problem[];
  /** The header of each column: as the file spells it, or the usual one if the file lacks it. */
  headers: Record<keyof C, string>;
  /** What was assumed or left out. */
  notices: string[];
  needsDateOrder: boolean;
  layout: SheetLayout;
  /** The cells as the file has them. */
  source: { header: string[]; body: RawRow[]; shifted: Set<number> };
}

function layoutOf({ header, matched, body, sheet, sheets }: Table, columns: SheetColumns): SheetLayout {
  const early = body.slice(0, 200);
  const samplesOf = (index: number) =>
    [...new Set(early.map(({ cells }) => cleaned(cells[index]?.slice(0, 60))))].filter(Boolean).slice(0, 3);
  return {
    columns: matched
      .map((column, index) => ({ ...column, samples: samplesOf(index) }))
      .filter((one, index) => !isProblemHeader(one.header) && (header!.cells[index]!.trim() || one.samples.length)),
    known_fields: Object.entries(columns).map(([field, { headers, required = false }]) => ({
      field,
      label: headers[0]!,
      required,
    })),
    sheet,
    sheets,
  };
}

/** The refusal holds the layout, so that a page can offer the choice that mends it. */
function requireColumns({ header, matched, missing }: Table, columns: SheetColumns, layout: SheetLayout): RawRow {
  const refused = (message: string, column: string | null = null) =>
    refusal('UNREADABLE_FILE', message, { problems: [{ row: header?.row ?? 1, column, message }], ...layout });
  if (!header) throw refused(layout.sheets.length > 1 ? `The sheet “${layout.sheet}” is empty.` : 'The file is empty.');
  if (missing.length) {
    const wanted = missing.map((key) => columns[key]!.headers[0]!);
    const titles = matched.slice(0, 20).map((one) => one.header);
    throw refused(
      `The header has no column ${listed(wanted)}. Row ${header.row} reads: ${titles.join(', ')}. Rename a column, or say what it holds.`,
      wanted[0],
    );
  }
  for (const column of matched) {
    const first = matched.find(({ field }) => field === column.field)!;
    if (column.field && first !== column)
      throw refused(
        `The columns “${first.header}” and “${column.header}” mean the same. Leave one out.`,
        column.header,
      );
  }
  return header;
}

/** The one reader of CSV, TSV and XLSX. A fault of the whole file is thrown; those of cells are listed. */
export async function readSheet<C extends SheetColumns>(
  bytes: Buffer,
  columns: C,
  options: SheetOptions = {},
): Promise<Sheet<C>> {
  const table = await findTable(bytes, columns, options);
  const { matched, body, notices } = table;
  if (body.length > SHEET_LIMITS.rows) throw tooManyRows();
  const layout = layoutOf(table, columns);
  const header = requireColumns(table, columns, layout);
  const ignored = layout.columns.filter(({ field }) => !field).map((one) => one.header);
  if (ignored.length) notices.push(`These columns are not imported: ${ignored.join(', ')}.`);

  const headers: Record<string, string> = {};
  const rows = body.map(({ row }) => ({ row, values: {} as Record<string, unknown> }));
  const problems = shiftedRows(table);
  const source = { header: header.cells, body, shifted: new Set(problems.map(({ row }) => row)) };
  let needsDateOrder = false;
  for (const [key, { required, mayBeEmpty, reader, placeholders, ...known }] of Object.entries(columns)) {
    const index = matched.findIndex(({ field }) => field === key);
    const column = (headers[key] = matched[index]?.header ?? known.headers[0]!);
    if (index < 0) continue;
    const cells = body.map(({ cells }) => cleaned(cells[index]));
    const readCell = reader(cells, options);
    const blanks: string[] = [];
    let asked = false;
    cells.forEach((cell, at) => {
      const { row, values } = rows[at]!;
      if (placeholders && PLACEHOLDER.test(cell)) return void blanks.push(cell);
      if (!cell)
        return void (required && !mayBeEmpty && problems.push({ row, column, message: 'A value is required.' }));
      const value = damageIn(cell, () => columnLetters(index) + row) ?? readCell(cell);
      if (value instanceof CellFault) {
        const asks = value instanceof AmbiguousDate;
        if (!(asks && asked)) problems.push({ row, column, message: value.message });
        asked ||= asks;
      } else if (value !== undefined) values[key] = value;
    });
    const examples = [...new Set(blanks)].slice(0, 5).map((cell) => `“${cell.slice(0, 20)}”`);
    if (blanks.length)
      notices.push(`Read as empty in ${column}: ${listed(examples)} (${count(blanks.length, 'cell')}).`);
    needsDateOrder ||= asked;
    await pause();
  }
  const warnings = cellsWithoutHeader(table);
  return { rows, problems, warnings, headers, notices, needsDateOrder, layout, source } as Sheet<C>;
}
