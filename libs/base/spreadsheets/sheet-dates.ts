import { type Day, isDay } from '@chancery/basics';
import { CellFault, type DateOrder, type SheetColumn } from './sheet';

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME = /(T|,?\s+(at )?)\d{1,2}:\d{2}(:\d{2}(\.\d+)?)?\s*([ap]\.?m\.?)?\s*(Z|UTC|GMT|[+-]\d{2}(:?\d{2})?)?$/i;
const YEAR_LAST = /^(\d{1,2}) (\d{1,2}) (\d{2}|\d{4})$/;

/** From 1 to 12 for an English month's name or its start, and otherwise 0. */
export const monthNamed = (word: string): number =>
  word.length < 3 ? 0 : MONTHS.findIndex((month) => month.startsWith(word.toLowerCase().replace(/\.$/, ''))) + 1;

/** Spreadsheets count days from 30 December 1899. */
export const dayOfSerial = (serial: number): string =>
  serial > 0 && serial < 2_900_000
    ? new Date((Math.floor(serial) - 25_569) * 86_400_000).toISOString().slice(0, 10)
    : String(serial);

/** The date's parts with single spaces between them, and no weekday, ordinal or time. */
const partsOf = (cell: string) =>
  cell
    .slice(0, 80)
    .replace(TIME, '')
    .replace(/^(mon|tue|wed|thu|fri|sat|sun)[a-z]*|(?<=\d)(st|nd|rd|th)\b|\bof\b/gi, '')
    .replace(/[\s,./\u2010-\u2015-]+/g, ' ')
    .trim();

function dayOf(year: string, month: string | number, date: string): string {
  const century = year.length > 2 ? '' : year < '70' ? '20' : '19';
  return `${century}${year}-${String(month).padStart(2, '0')}-${date.padStart(2, '0')}`;
}

function spelled(cell: string, order: DateOrder): string | undefined {
  if (/^\d{5}(\.\d+)?$/.test(cell)) return dayOfSerial(Number(cell));
  const parts = partsOf(cell);
  let found: RegExpExecArray | null;
  if ((found = /^(\d{4}) (\d{1,2}) (\d{1,2})$/.exec(parts) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(parts)))
    return dayOf(found[1]!, found[2]!, found[3]!);
  if ((found = YEAR_LAST.exec(parts)))
    return dayOf(found[3]!, found[order === 'dmy' ? 2 : 1]!, found[order === 'dmy' ? 1 : 2]!);
  if ((found = /^(\d{1,2}) ?([a-z]+) ?(\d{2}|\d{4})$/i.exec(parts)))
    return dayOf(found[3]!, monthNamed(found[2]!), found[1]!);
  if ((found = /^([a-z]+) (\d{1,2}) (\d{2}|\d{4})$/i.exec(parts)))
    return dayOf(found[3]!, monthNamed(found[1]!), found[2]!);
  if ((found = /^(\d{4}) ([a-z]+) (\d{1,2})$/i.exec(parts))) return dayOf(found[1]!, monthNamed(found[2]!), found[3]!);
  return undefined;
}

/** The column cannot be read until someone says which of day and month comes first. */
export class AmbiguousDate extends CellFault {}

/** Day and month are decided once for the whole column, from the dates in it that can be read only one way. */
export const dayColumn = (...headers: string[]): SheetColumn<Day> => ({
  headers,
  placeholders: true,
  reader(cells, { date_order }) {
    const shown = { dmy: 0, mdy: 0 };
    for (const cell of new Set(cells)) {
      const [, first = 0, second = 0] = (YEAR_LAST.exec(partsOf(cell)) ?? []).map(Number);
      if (first > 12 !== second > 12) shown[first > 12 ? 'dmy' : 'mdy']++;
    }
    const order = date_order ?? (shown.dmy > shown.mdy ? 'dmy' : shown.mdy ? 'mdy' : undefined);
    const read = (cell: string) => {
      const day = spelled(cell, order ?? 'dmy');
      const swapped = spelled(cell, order === 'mdy' ? 'dmy' : 'mdy');
      if (!order && isDay(day) && day !== swapped) {
        return new AmbiguousDate(
          `“${cell}” is ambiguous: nothing in the column shows whether the day or the month comes first. Give the date order, dmy or mdy.`,
        );
      }
      if (isDay(day)) return day;
      if (isDay(swapped))
        return new CellFault(
          `“${cell}” does not put the ${order === 'dmy' ? 'day' : 'month'} first, as the column does.`,
        );
      return new CellFault(`“${cell.slice(0, 80)}” is not a date. Write it as 2027-06-30.`);
    };
    const known = new Map<string, Day | CellFault>();
    return (cell) => known.get(cell) ?? known.set(cell, read(cell)).get(cell)!;
  },
});
