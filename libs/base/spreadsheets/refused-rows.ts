import { asCsvText } from './cell-text';
import { isProblemHeader } from './match-columns';
import type { Sheet, SheetColumns } from './read-sheet';
import { type Problem, PROBLEM_HEADER } from './sheet';

/** The rows that have problems as CSV, under the file's own headers and with their reasons, to mend and send again. */
export async function refusedRowsCsv({ source }: Sheet<SheetColumns>, problems: Problem[]): Promise<string> {
  const { stringify } = await import('csv-stringify/sync');
  const reasons = new Map<number, string>();
  for (const { row, column, message } of problems)
    reasons.set(row, `${reasons.get(row) ?? `Row ${row}.`} ${column ? `${column}: ` : ''}${message}`);
  const earlier = source.header.findIndex(isProblemHeader);
  // The reason comes first, where a row with too many cells cannot run into it.
  const line = (reason: string, cells: string[]) =>
    [reason, ...cells.filter((_, index) => index !== earlier)].map(asCsvText);
  const width = source.header.length;
  const lines = source.body
    .filter(({ row }) => reasons.has(row))
    .map(({ row, cells }) => line(reasons.get(row)!, source.shifted.has(row) ? cells : cells.slice(0, width)));
  const options = { bom: true, record_delimiter: 'windows' as const, quoted_match: /[\r\n;\t]/ };
  return stringify([line(PROBLEM_HEADER, source.header), ...lines], options);
}
