import { type Day, refusal, tooLarge } from '@chancery/basics';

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

/** From a header to the field that its column holds, or to null to leave the column out. */
export type ColumnChoices = Record<string, string | null>;

/** Heads the reasons in a file of refused rows, and is passed over when that file comes back. */
export const PROBLEM_HEADER = 'Import Problem';

/** Stands for a formula that was saved without its result. */
export const NO_RESULT = '#NO-RESULT!';

export const columnLetters = (index: number): string =>
  (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

export interface SheetOptions {
  /** What some columns hold, where the guess is wrong. */
  columns?: ColumnChoices;
  /** Earlier choices, by the `headersKey` of the file that they were made for. */
  remembered?: Map<string, ColumnChoices>;
  /** The sheet of a workbook. The active one unless given, or else the first that has the needed columns. */
  sheet?: string;
  /** Places a birth year of two digits. */
  today?: Day;
  /** How to read 01/02/2027, where the column itself does not show it. */
  date_order?: DateOrder;
  /** For text that is not Unicode. Windows-1252 unless given. */
  encoding?: string;
}

/** A row as the file has it, numbered as a spreadsheet program shows it. */
export interface RawRow {
  row: number;
  cells: string[];
  /** A space follows some of its delimiters but not all, as when a comma in a value went unquoted. */
  spaced?: boolean;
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
  /** Headers that probably mean it, the likeliest first. They count only where no other column gives it. */
  synonyms?: readonly string[];
  /** "N/A", "pending" and the like are no value, with a notice. They are no problem even in a required column. */
  placeholders?: boolean;
  /** The file must have the column, and every row a value in it. */
  required?: boolean;
  /** A required column whose cells need not be filled. */
  mayBeEmpty?: boolean;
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
export function keepRow(rows: RawRow[], row: RawRow): void {
  if (!row.cells.some((cell) => cell.trim())) return;
  if (rows.push(row) > SHEET_LIMITS.rows + SHEET_LIMITS.titleRows) throw tooManyRows();
}
