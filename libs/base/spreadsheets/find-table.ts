import { invalidField, listed, tooLarge } from '@chancery/basics';
import { decodeText } from './decode-text';
import { columnMatcher, type MatchedColumn } from './match-columns';
import { readDelimited } from './read-delimited';
import { readWorkbook } from './read-workbook';
import { NO_RESULT, type RawRow, SHEET_LIMITS, type SheetColumn, type SheetOptions, unreadable } from './sheet';

export interface Table {
  header?: RawRow;
  matched: MatchedColumn[];
  /** The required fields that no column gives. */
  missing: string[];
  body: RawRow[];
  notices: string[];
  /** The sheet that was read, and all that could be. Text files have none. */
  sheet: string | null;
  sheets: string[];
}

const TOTAL = /^((grand|sub)[- ]?)?(totals?|count|sum)\b[^@]{0,40}$|^\d+ (members|people|branches|rows|records)\b/i;
const quoted = (names: string[]) => listed(names.map((name) => `“${name}”`));

function refuseOtherFormats(bytes: Buffer): void {
  if (bytes.length > SHEET_LIMITS.megabytes * 1024 * 1024)
    throw tooLarge(`A file may be at most ${SHEET_LIMITS.megabytes} MB.`);
  if (bytes.toString('hex', 0, 4) === 'd0cf11e0')
    throw unreadable('This is an old XLS workbook, or one with a password. Save it as XLSX without one, or as CSV.');
  if (/^(%PDF|\x89PNG|\xff\xd8\xff|\s*<[?!h])/i.test(bytes.toString('latin1', 0, 16)))
    throw unreadable('This is a document or a picture, not CSV, TSV or XLSX.');
}

/** A label such as "Total members", with nothing beside it but figures. */
function isTotal({ cells }: RawRow): boolean {
  const words = cells.filter((cell) => /[^\d\s.,$%]/.test(cell) && cell !== NO_RESULT);
  return words.length === 1 && TOTAL.test(words[0]!.trim());
}

/** Finds the header, which is the early row that names the most columns, and the rows under it. */
export async function findTable(
  bytes: Buffer,
  columns: Record<string, SheetColumn>,
  options: SheetOptions,
): Promise<Table> {
  refuseOtherFormats(bytes);
  const match = columnMatcher(columns, options);
  // Where no header is known, the widest row is the likeliest. A choice for "Column C" fits any row, so it does not count.
  const score = (row: string[]) => {
    const cells = row.slice(0, SHEET_LIMITS.columns);
    const known = new Set(match(cells).flatMap(({ field }, index) => (cells[index] && field) || []));
    return known.size || cells.filter((cell) => cell.trim()).length / 1000;
  };
  const tableIn = (rows: RawRow[], about: Pick<Table, 'notices' | 'sheet' | 'sheets'>): Table => {
    const early = rows.slice(0, SHEET_LIMITS.titleRows);
    const scores = early.map(({ cells }) => score(cells));
    const header = early[scores.indexOf(Math.max(...scores))];
    const matched = match(header?.cells ?? []);
    const missing = Object.keys(columns).filter(
      (key) => columns[key]!.required && !matched.some(({ field }) => field === key),
    );
    const totals: number[] = [];
    const body = rows.filter((one) => {
      // Files that were joined, or printed in pages, repeat the header.
      if (one.row <= header!.row || one.cells.every((cell, index) => cell === header!.cells[index])) return false;
      return !(isTotal(one) && totals.push(one.row));
    });
    if (totals.length) about.notices.push(`A total is not a record. Left out: row ${totals.slice(0, 20).join(', ')}.`);
    return { header, matched, missing, body, ...about };
  };

  if (bytes.toString('hex', 0, 4) !== '504b0304') {
    const { text, notice } = await decodeText(bytes, options.encoding);
    return tableIn(await readDelimited(text, score), { notices: notice ? [notice] : [], sheet: null, sheets: [] });
  }

  const all = await readWorkbook(bytes);
  const sheets = all.map(({ name }) => name);
  const wanted = options.sheet?.toLowerCase();
  const candidates = wanted
    ? all.filter(({ name }) => name.trim().normalize('NFC').toLowerCase() === wanted.trim())
    : all.toSorted((a, b) => Number(b.active) - Number(a.active));
  if (wanted && !candidates.length)
    throw invalidField('sheet', `The workbook has no sheet “${options.sheet}”. It has ${quoted(sheets)}.`);
  // An empty form may be in front, with the filled one behind it.
  const lack = ({ header, missing, body }: Table) => (header ? missing.length + (body.length ? 0 : 0.5) : Infinity);
  let best = tableIn([], { notices: [], sheet: null, sheets });
  for (const { name, rows } of candidates) {
    const others = sheets.filter((other) => other !== name);
    const notice = `The sheet “${name}” was read.${others.length ? ` The workbook also has ${quoted(others)}.` : ''}`;
    const table = tableIn(await rows(), { notices: [notice], sheet: name, sheets });
    if (!best.sheet || lack(table) < lack(best)) best = table;
    if (!lack(best)) break;
  }
  return best;
}
