import { setImmediate as pause } from 'node:timers/promises';
import { listed, tooLarge, unsafeContent } from '@chancery/basics';
import { decodeText } from './decode-text';
import { readDelimited } from './read-delimited';
import { readWorkbook } from './read-workbook';
import {
  CellFault,
  type Problem,
  type RawRow,
  SHEET_LIMITS,
  type SheetColumn,
  type SheetOptions,
  tooManyRows,
  unreadable,
} from './sheet';
import { AmbiguousDate } from './sheet-dates';

export type SheetColumns = Record<string, SheetColumn>;

/** An empty or faulty cell has no value. */
export type SheetValues<C extends SheetColumns> = { [K in keyof C]?: C[K] extends SheetColumn<infer T> ? T : never };

export interface SheetRow<C extends SheetColumns> {
  row: number;
  values: SheetValues<C>;
}

export interface Sheet<C extends SheetColumns> {
  rows: SheetRow<C>[];
  problems: Problem[];
  /** The header of each column: as the file spells it, or the usual one if the file lacks it. */
  headers: Record<keyof C, string>;
  /** What was assumed or left out. */
  notices: string[];
  needsDateOrder: boolean;
}

const headerKey = (header: string) =>
  header
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('#', 'number')
    .replace(/[^\p{L}\d]/gu, '');

/** Also undoes the two ways in which exports keep a cell from being read as a formula or an amount. */
const cleaned = (cell = '') =>
  cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/^'(?='*\s*[=+\-@\t\r＝＋－＠])/, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .normalize('NFC');

function refuseOtherFormats(bytes: Buffer): void {
  if (bytes.length > SHEET_LIMITS.megabytes * 1024 * 1024)
    throw tooLarge(`A file may be at most ${SHEET_LIMITS.megabytes} MB.`);
  if (bytes.toString('hex', 0, 4) === 'd0cf11e0')
    throw unreadable('This is an old XLS workbook, or one with a password. Save it as XLSX without one, or as CSV.');
  if (/^(%PDF|\x89PNG|\xff\xd8\xff|\s*<[?!h])/i.test(bytes.toString('latin1', 0, 16)))
    throw unreadable('This is a document or a picture, not CSV, TSV or XLSX.');
}

/** Finds the header, which is the early row that names the most columns, and the rows under it. */
async function findTable(bytes: Buffer, columns: SheetColumns, options: SheetOptions) {
  const keys = new Map(
    Object.entries(columns).flatMap(([key, { headers }]) =>
      [key, ...headers].map((header) => [headerKey(header), key]),
    ),
  );
  const keysOf = (cells: string[]) => cells.map((cell) => keys.get(headerKey(cell)));
  const score = (cells: string[]) => new Set(keysOf(cells).filter(Boolean)).size;
  const notices: string[] = [];
  const tableIn = (rows: RawRow[]) => {
    const header = rows.slice(0, SHEET_LIMITS.titleRows).toSorted((a, b) => score(b.cells) - score(a.cells))[0];
    const found = keysOf(header?.cells ?? []);
    const missing = Object.keys(columns).filter((key) => columns[key]!.required && !found.includes(key));
    // Files that were joined, or printed in pages, repeat the header.
    const isData = ({ row, cells }: RawRow) =>
      row > header!.row && cells.some((cell, index) => cell !== header!.cells[index]);
    return { header, found, missing, body: rows.filter(isData), notices };
  };
  if (bytes.toString('hex', 0, 4) !== '504b0304') {
    const { text, notice } = await decodeText(bytes, options.encoding);
    if (notice) notices.push(notice);
    return tableIn(await readDelimited(text, score));
  }
  let best = tableIn([]);
  for await (const { name, rows } of readWorkbook(bytes)) {
    const table = tableIn(rows);
    if (!table.missing.length) return { ...table, notices: [`The sheet “${name}” was read.`] };
    if (!best.header || table.missing.length < best.missing.length) best = table;
  }
  return best;
}

/** The one reader of CSV, TSV and XLSX. A fault of the whole file is thrown; those of cells are listed. */
export async function readSheet<C extends SheetColumns>(
  bytes: Buffer,
  columns: C,
  options: SheetOptions = {},
): Promise<Sheet<C>> {
  refuseOtherFormats(bytes);
  const { header, found, missing, body, notices } = await findTable(bytes, columns, options);
  if (!header) throw unreadable('The file is empty.');
  if (body.length > SHEET_LIMITS.rows) throw tooManyRows();
  const titles = header.cells.map((cell) => cleaned(cell).slice(0, 80));
  if (missing.length) {
    const wanted = missing.map((key) => columns[key]!.headers[0]!);
    const message = `The header has no column ${listed(wanted)}. Row ${header.row} reads: ${titles.slice(0, 20).join(', ')}.`;
    throw unreadable(message, header.row, wanted[0]);
  }
  const twice = found.findIndex((key, index) => key && found.indexOf(key) < index);
  if (twice >= 0) {
    const message = `The columns “${titles[found.indexOf(found[twice])]}” and “${titles[twice]}” mean the same. Remove one.`;
    throw unreadable(message, header.row, titles[twice]);
  }
  const ignored = titles.filter((title, index) => title && !found[index]);
  if (ignored.length) notices.push(`These columns are not imported: ${ignored.join(', ')}.`);

  const headers = Object.fromEntries(
    Object.entries(columns).map(([key, { headers }]) => [key, titles[found.indexOf(key)] ?? headers[0]]),
  );
  const rows = body.map(({ row }) => ({ row, values: {} as Record<string, unknown> }));
  const problems: Problem[] = body
    .filter(({ cells }) => cells.slice(titles.length).some((cell) => cell.trim()))
    .map(({ row }) => ({
      row,
      column: null,
      message: 'The row has more cells than the header. Put quotation marks around a value that holds a comma.',
    }));
  let needsDateOrder = false;
  for (const [key, { required, reader }] of Object.entries(columns)) {
    const index = found.indexOf(key);
    if (index < 0) continue;
    const cells = body.map(({ cells }) => cleaned(cells[index]));
    const readCell = reader(cells, options);
    let asked = false;
    cells.forEach((cell, at) => {
      const value = cell
        ? (damageIn(cell) ?? readCell(cell))
        : required
          ? new CellFault('A value is required.')
          : undefined;
      if (value instanceof CellFault) {
        const asks = value instanceof AmbiguousDate;
        if (!(asks && asked)) problems.push({ row: rows[at]!.row, column: titles[index]!, message: value.message });
        asked ||= asks;
      } else if (value !== undefined) rows[at]!.values[key] = value;
    });
    needsDateOrder ||= asked;
    await pause();
  }
  return { rows, problems, headers, notices, needsDateOrder } as Sheet<C>;
}

function damageIn(cell: string): CellFault | undefined {
  if (/^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|#+)$/.test(cell))
    return new CellFault(`The cell holds the spreadsheet error ${cell.slice(0, 10)}.`);
  if (unsafeContent(cell) || /\p{Cc}|\ufffd|Ã[\u00a1-\u00bfž]|â€/u.test(cell)) {
    return new CellFault(
      'The text is garbled: the file was once opened in the wrong encoding. Correct it, or export it again.',
    );
  }
  return undefined;
}
