import { dayOfSerial } from './sheet-dates';
import type { WorkbookParts } from './workbook-parts';

const BUILT_IN_DATES = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;
const MOST_STYLES = 65_536;

export type NumberFormat = (value: number) => string;

/** Sets the digits into a mask such as `00000-0000`, from the right. */
function masked(value: number, mask: string): string {
  const digits = [...String(value)];
  const first = mask.search(/[0#]/);
  let text = '';
  for (let at = mask.length - 1; at >= 0; at--) {
    const mark = mask[at]!;
    if (mark !== '0' && mark !== '#') text = mark + text;
    else text = (digits.splice(at === first ? 0 : -1).join('') || (mark === '0' ? '0' : '')) + text;
  }
  return text.trim();
}

/** Postcodes, phone numbers and the like read as the sheet shows them. Amounts stay plain numbers. */
function codeFormat(code: string): NumberFormat {
  const sections = code.split(';').map((section) => {
    const [, sign, bound] = /\[([<>]=?|=)(\d+)\]/.exec(section) ?? [];
    const applies = (value: number) => !sign || sign.includes('<=>'[Math.sign(value - Number(bound)) + 1]!);
    return { applies, mask: section.replace(/\[[^\]]*\]|[_*].|["\\]/g, '') };
  });
  return (value) => {
    const mask = sections.find(({ applies }) => applies(value))?.mask ?? '';
    const isCode = Number.isSafeInteger(value) && value >= 0 && /^[-+() ]*[0#][-0#() /]*$/.test(mask);
    return isCode ? masked(value, mask) : String(value);
  };
}

/** By style: a date becomes its day, and a padded number such as a postcode keeps its zeros. */
export async function numberFormats(parts: WorkbookParts, part: string, dayOffset: number): Promise<NumberFormat[]> {
  const codes = new Map<string | undefined, string>();
  const formats: NumberFormat[] = [];
  const asDay: NumberFormat = (value) => dayOfSerial(value + dayOffset);
  let inCellStyles = false;
  await parts.scan(part, {
    open(name, attribute) {
      if (name === 'numFmt' && !codes.has(attribute('numFmtId')) && codes.size < MOST_STYLES)
        codes.set(attribute('numFmtId'), (attribute('formatCode') ?? '').slice(0, 255));
      inCellStyles ||= name === 'cellXfs';
      if (name !== 'xf' || !inCellStyles || formats.length > MOST_STYLES) return;
      const id = attribute('numFmtId') ?? '';
      const code = codes.get(id) ?? '';
      if (BUILT_IN_DATES.test(id) || /[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ''))) formats.push(asDay);
      else formats.push(code ? codeFormat(code) : String);
    },
    close: (name) => void (inCellStyles &&= name !== 'cellXfs'),
  });
  return formats;
}
