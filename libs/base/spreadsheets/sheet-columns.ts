import { isEmailAddress } from '@chancery/basics';
import { CellFault, type SheetColumn } from './sheet';
import { monthNamed } from './sheet-dates';

const fault = (cell: string, what: string) => new CellFault(`“${cell.slice(0, 80)}” ${what}.`);

/** A column whose cells are each read alone. */
export const cellColumn = <T>(headers: string[], read: (cell: string) => T | CellFault): SheetColumn<T> => ({
  headers,
  reader: () => read,
});

export const requiredColumn = <T>(column: SheetColumn<T>): SheetColumn<T> => ({ ...column, required: true });

export const alsoCalled = <T>(column: SheetColumn<T>, ...synonyms: string[]): SheetColumn<T> => ({
  ...column,
  synonyms,
});

const within = (cell: string, most: number) =>
  cell.length > most ? fault(cell, `is over ${most} characters long`) : cell;

export const textColumn = (headers: string[], most = 255) => cellColumn(headers, (cell) => within(cell, most));

/** Digits that a spreadsheet program may have taken for an amount, such as a membership number or a postcode. */
export const codeColumn = (headers: string[], most = 255): SheetColumn<string> => ({
  placeholders: true,
  ...cellColumn(headers, (cell) => {
    if (/^\d([.,]\d+)?E\+\d+$/i.test(cell))
      return fault(cell, 'has lost digits. Format the column as text, and save again');
    const plain = cell.replace(/^(\d+)[.,]00?$/, '$1');
    const inThousands = /^[1-9]\d{0,2}([,.'’\s]\d{3})+$/.test(plain);
    return within(inThousands ? plain.replace(/\D/g, '') : plain, most);
  }),
});

export const emailColumn = (...headers: string[]) =>
  cellColumn(headers, (cell) => (isEmailAddress(cell) ? cell : fault(cell, 'is not an e-mail address')));

function wholeNumber(cell: string, least: number, most: number): number | CellFault {
  const digits = cell.normalize('NFKC').replace(/^(\d)[,.' ](\d{3})(?![\dE])/i, '$1$2');
  const value = /^\+?\d[\d.,E+]*$/i.test(digits) ? Number(digits.replace(',', '.')) : NaN;
  return Number.isInteger(value) && value >= least && value <= most
    ? value
    : fault(cell, `is not a whole number from ${least} to ${most}`);
}

export const integerColumn = (headers: string[], least: number, most: number): SheetColumn<number> => ({
  placeholders: true,
  ...cellColumn(headers, (cell) => wholeNumber(cell, least, most)),
});

export const monthColumn = (...headers: string[]): SheetColumn<number> => ({
  placeholders: true,
  ...cellColumn(headers, (cell) => monthNamed(cell) || wholeNumber(cell, 1, 12)),
});

export const flagColumn = (...headers: string[]) =>
  cellColumn(headers, (cell) => {
    if (/^(y|yes|t|true|1|x)$/i.test(cell)) return true;
    return /^(n|no|f|false|0)$/i.test(cell) ? false : fault(cell, 'is neither yes nor no');
  });
