import { CellFault, type SheetColumn } from './sheet';
import { cellColumn } from './sheet-columns';
import { dayColumn, monthNamed } from './sheet-dates';

export interface LegalName {
  first_name?: string;
  middle_name?: string;
  last_name?: string;
}

const SUFFIX = /,? ((?:jr|sr)\.?|ii|iii|iv)(?=,|$)/i;
const PARTICLE = /^(van|von|de|del|della|der|den|di|da|du|la|le|st\.?|mac|ap|bin|ibn|al|ter)$/i;

function splitName(cell: string): LegalName {
  const suffix = SUFFIX.exec(cell)?.[1];
  const [before = '', ...after] = cell.replace(SUFFIX, '').split(',');
  const words = (after.length ? after.join(' ') : before).split(' ').filter(Boolean);
  const particle = words.findIndex((word, index) => index && PARTICLE.test(word));
  const surname = after.length
    ? [before.trim()]
    : words.splice(particle > 0 ? particle : Math.max(1, words.length - 1));
  const [first_name, ...middle] = words;
  return {
    first_name,
    middle_name: middle.join(' ') || undefined,
    last_name: [...surname, suffix].filter(Boolean).join(' ') || undefined,
  };
}

/** A whole name in one cell: "Smith, John Paul" or "John Paul Smith". */
export const legalNameColumn = (...headers: string[]): SheetColumn<LegalName> =>
  cellColumn(headers, (cell) =>
    cell.length > 255 ? new CellFault('The name is over 255 characters long.') : splitName(cell),
  );

export interface MonthOfBirth {
  birth_month?: number;
  birth_year: number;
}

function withoutDay(cell: string): MonthOfBirth | undefined {
  const [, word, year] = /^(?:(\d{1,2}|[a-z]+\.?)[ /.,-]+)?(\d{4})$/i.exec(cell) ?? [];
  const birth_month = word ? monthNamed(word) || Number(word) : undefined;
  const sound = year && (birth_month === undefined || (birth_month >= 1 && birth_month <= 12));
  return sound ? { birth_month, birth_year: Number(year) } : undefined;
}

/** A date of birth, of which only the month and year are kept. A year of two digits is in the past. */
export const birthColumn = (...headers: string[]): SheetColumn<MonthOfBirth> => ({
  headers,
  placeholders: true,
  reader(cells, options) {
    const readDay = dayColumn().reader(cells, options);
    const read = (cell: string) => {
      const day = readDay(cell);
      if (day instanceof CellFault) return day;
      const century = !/\d{4}/.test(cell) && options.today && day > options.today ? 100 : 0;
      return { birth_month: Number(day.slice(5, 7)), birth_year: Number(day.slice(0, 4)) - century };
    };
    return (cell) => {
      const birth = withoutDay(cell) ?? read(cell);
      return birth instanceof CellFault || birth.birth_year >= 1900
        ? birth
        : new CellFault(`“${cell}” is before 1900.`);
    };
  },
});
