import { unsafeContent } from '@chancery/basics';
import { CellFault, NO_RESULT } from './sheet';

/** Also undoes the two ways in which exports keep a cell from being read as a formula or an amount. */
export const cleaned = (cell = ''): string =>
  cell
    .replace(/[\u200b\ufeff]/g, '')
    .replace(/^'(?='*\s*[=+\-@\t\r＝＋－＠])/, '')
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^="(.*)"$/, '$1')
    .normalize('NFC');

/** A spreadsheet reads text that starts like this as a formula, unless an apostrophe comes first. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
export const asCsvText = <T>(cell: T): T | string =>
  typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : cell;

/** What people type where they have no value. */
export const PLACEHOLDER =
  /^([-–—?._*]+|0|x+|n\.?\/?a\.?|no|none|nil|null|nan|unk(nown)?|pending|applied( for)?|tb[acd]|missing|(non|not a)[- ]?member|not? (known|applicable|number|yet))$/i;

export function damageIn(cell: string, place: () => string): CellFault | undefined {
  if (cell === NO_RESULT) {
    return new CellFault(
      `Cell ${place()} holds a formula with no saved result. Open the file in a spreadsheet program and save it, or type the value.`,
    );
  }
  if (/^#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|#+)$/.test(cell))
    return new CellFault(`The cell holds the spreadsheet error ${cell.slice(0, 10)}.`);
  if (unsafeContent(cell) || /\p{Cc}|\ufffd|Ã[\u00a1-\u00bfž]|â€/u.test(cell)) {
    return new CellFault(
      'The text is garbled: the file was once opened in the wrong encoding. Correct it, or export it again.',
    );
  }
  return undefined;
}
