import { count } from '@chancery/basics';
import { cleaned } from './cell-text';
import type { Table } from './find-table';
import { isProblemHeader } from './match-columns';
import { columnLetters, type Problem, type RawRow } from './sheet';

function usualWidth(body: RawRow[]): number {
  const rows = new Map<number, number>();
  for (const { cells } of body) rows.set(cells.length, (rows.get(cells.length) ?? 0) + 1);
  return [...rows].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0] ?? 0;
}

/** Rows of a text file whose values have slid into the next column. */
export function shiftedRows({ header, body, sheet }: Table): Problem[] {
  if (sheet !== null) return [];
  const width = header!.cells.length;
  // Some programs end every row but the header with a delimiter. Our own file of refused rows never does.
  const allowed = header!.cells.some(isProblemHeader) ? width : usualWidth(body);
  const isShifted = ({ cells, spaced }: RawRow) =>
    cells.length > width && (spaced || cells.length > allowed || cells.slice(width).some((cell) => cell.trim()));
  return body.filter(isShifted).map(({ row }) => ({
    row,
    column: null,
    message: 'The row has more cells than the header. Put quotation marks around a value that holds a comma.',
  }));
}

/** Names the first cell of each column that has no header, such as a note in the margin. */
export function cellsWithoutHeader({ header, body, sheet, matched }: Table): Problem[] {
  const isStray = (index: number) =>
    index < matched.length ? !header!.cells[index]!.trim() && !matched[index]!.field : sheet !== null;
  const found = new Map<number, { first: RawRow; more: number }>();
  for (const row of body) {
    row.cells.forEach((cell, index) => {
      if (!isStray(index) || !cell.trim()) return;
      if (found.has(index)) found.get(index)!.more++;
      else found.set(index, { first: row, more: 0 });
    });
  }
  return [...found].map(([index, { first, more }]) => ({
    row: first.row,
    column: null,
    message: `Cell ${columnLetters(index)}${first.row} (“${cleaned(first.cells[index]).slice(0, 40)}”) has no header above it, and is not imported${more ? `, like ${count(more, 'more cell')} below it` : ''}.`,
  }));
}
