import { refusal } from '@chancery/platform';

export type Values = Record<string, unknown>;

/** A row of a table, or without `values` only word that the table exists. */
export interface SourceRow {
  database: string;
  table: string;
  values?: Values;
}

/** Turns text into rows as it arrives. It holds no more than the row that it is in. */
export interface RowParser {
  readonly format: string;
  feed(text: string, last: boolean): SourceRow[];
}

export const MOST_ROW_CHARACTERS = 32 * 1024 * 1024;

export const cutOff = () => refusal('CUT_OFF', 'The file is cut off before its end. Export or copy it again.');
export const foreign = (why: string) =>
  refusal('NOT_KMP', `This is not a KMP dump or backup that Chancery can read: ${why}.`);
export const rowTooLarge = () => foreign('it has a row of over 32 MB, or a quotation that never closes');
