import { unique } from '@chancery/platform';
import { Move } from '../moving/move';
import { leave, Row } from '../moving/row';

/** Two id columns of a table, read ahead, from the rows that have both. */
export async function pairsIn(
  { staging }: Move,
  table: string,
  first: string,
  second: string,
): Promise<[number, number][]> {
  const rows = await staging.columns(table, first, second);
  return rows
    .map((row): [number, number] => [Number(row[first]), Number(row[second])])
    .filter(([one, other]) => one > 0 && other > 0);
}

/** Our id, or whatever else was kept, for the row of KMP's that this column names. */
export const broughtAs = <T>(brought: Map<number, T>, row: Row, column: string): T =>
  brought.get(row.int(column) ?? 0) ?? leave(`${column} names no imported row`);

export function requireNotDeleted(row: Row): void {
  if (row.instant('deleted')) leave('it was deleted');
}

export const paragraphs = (...texts: (string | null | undefined)[]): string | null =>
  unique(texts.filter(Boolean)).join('\n\n') || null;
