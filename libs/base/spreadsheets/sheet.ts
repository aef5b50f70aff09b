import { refusal, tooLarge } from '@chancery/basics';

export const SHEET_LIMITS = {
  megabytes: 50,
  unzippedMegabytes: 500,
  rows: 200_000,
  columns: 256,
  cells: 8_000_000,
  titleRows: 50,
};

export const DATE_ORDERS = ['dmy', 'mdy'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface SheetOptions {
  /** How to read 01/02/2027, where the column itself does not show it. */
  date_order?: DateOrder;
  /** For text that is not Unicode. Windows-1252 unless given. */
  encoding?: string;
}

/** A row as the file has it, numbered as a spreadsheet program shows it. */
export interface RawRow {
  row: number;
  cells: string[];
}

export interface Problem {
  row: number;
  /** The header as the file spells it, or null for the whole row. */
  column: string | null;
  message: string;
}

/** What is wrong with one cell. */
export class CellFault {
  constructor(readonly message: string) {}
}

export interface SheetColumn<T = unknown> {
  /** Headers that mean this column, the usual one first. Case, spacing and punctuation do not count. */
  headers: readonly string[];
  /** The file must have the column, and every row a value in it. */
  required?: boolean;
  /** Given all the column's cells, returns what reads one that is not empty. */
  reader(cells: string[], options: SheetOptions): (cell: string) => T | CellFault;
}

/** The file as a whole cannot be read. */
export const unreadable = (message: string, row = 1, column: string | null = null) =>
  refusal('UNREADABLE_FILE', message, { problems: [{ row, column, message }] });

export const tooManyRows = () =>
  tooLarge(`A file may hold at most ${SHEET_LIMITS.rows.toLocaleString('en-US')} rows. Split it.`);

export const tooManyCells = () => tooLarge('The file has too many cells. Remove the columns that are not needed.');

/** Keeps a row that has anything in it, and stops a file that has too many. */
export function keepRow(rows: RawRow[], row: number, cells: string[]): void {
  if (!cells.some((cell) => cell.trim())) return;
  if (rows.push({ row, cells }) > SHEET_LIMITS.rows + SHEET_LIMITS.titleRows) throw tooManyRows();
}
