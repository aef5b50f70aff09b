import { setImmediate as pause } from 'node:timers/promises';
import { DomainError } from '@chancery/basics';
import { keepRow, type RawRow, SHEET_LIMITS, tooManyCells, tooManyRows, unreadable } from './sheet';

const DELIMITERS = [',', ';', '\t', '|'];
const CHUNK = 1 << 18;
/** Excel can save every one of its rows, empty or not. */
const MOST_LINES = 1_048_576;

function isSpaced(line: string, delimiter: string): boolean {
  if (!line.includes(`${delimiter} `)) return false;
  const later = line
    .replace(/"[^"]*"/g, '""')
    .split(delimiter)
    .slice(1)
    .filter((cell) => cell.trim());
  return later.some((cell) => cell[0] === ' ') && later.some((cell) => cell[0] !== ' ');
}

/** Reads CSV or TSV. The delimiter is the one under which some early line has the best `score` as a header. */
export async function readDelimited(text: string, score: (cells: string[]) => number): Promise<RawRow[]> {
  const { parse } = await import('csv-parse');
  const lines = text.slice(0, 65_536).split(/[\r\n]+/, 500);
  const merit = (delimiter: string) => Math.max(...lines.map((line) => score(line.split(delimiter))));
  const delimiter = DELIMITERS.toSorted((a, b) => merit(b) - merit(a))[0]!;

  const rows: RawRow[] = [];
  let [row, total] = [0, 0];
  const parser = parse({
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    raw: true,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== '\t',
    max_record_size: 100_000,
    ignore_last_delimiters: SHEET_LIMITS.columns,
  });
  const feed = async () => {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length && !parser.destroyed; at += CHUNK) {
      parser.write(bytes.subarray(at, at + CHUNK));
      // Other requests are answered between chunks.
      await pause();
    }
    parser.end();
  };
  const feeding = feed();
  try {
    for await (const { record: cells, raw } of parser as AsyncIterable<{ record: string[]; raw: string }>) {
      if (++row > MOST_LINES) throw tooManyRows();
      if ((total += cells.length) > SHEET_LIMITS.cells) throw tooManyCells();
      keepRow(rows, { row, cells, spaced: isSpaced(raw, delimiter) });
    }
  } catch (error) {
    if (error instanceof DomainError) throw error;
    const at = parser.info.records + 1;
    throw unreadable(`Row ${at} opens a quotation mark that is never closed, or is over 100,000 characters long.`, at);
  } finally {
    await feeding;
  }
  return rows;
}
