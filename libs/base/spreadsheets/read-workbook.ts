import { DomainError } from '@chancery/basics';
import { keepRow, type RawRow, SHEET_LIMITS, tooManyCells, unreadable } from './sheet';
import { dayOfSerial } from './sheet-dates';
import { WorkbookParts, type XmlVisitor } from './workbook-parts';

const BUILT_IN_DATES = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;
const DAYS_1900_TO_1904 = 1462;

type NumberFormat = (value: number) => string;

/** Gathers the text of `<t>` and `<v>`, without the phonetic guides of East Asian text. */
function gathering(visitor: { open?: XmlVisitor['open']; close(name: string, take: () => string): void }): XmlVisitor {
  let [text, inText, inGuide] = ['', false, false];
  const take = () => {
    const taken = text.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    text = '';
    return taken;
  };
  return {
    open(name, attribute) {
      inText = name === 't' || name === 'v';
      inGuide ||= name === 'rPh';
      visitor.open?.(name, attribute);
    },
    text: (more) => void (inText && !inGuide && (text += more)),
    close(name) {
      inText = false;
      inGuide &&= name !== 'rPh';
      visitor.close(name, take);
    },
  };
}

/** By style: a date becomes its day, and a padded number such as a postcode keeps its zeros. */
async function numberFormats(parts: WorkbookParts, dayOffset: number): Promise<NumberFormat[]> {
  const codes = new Map<string | undefined, string>();
  const formats: NumberFormat[] = [];
  const asDay: NumberFormat = (value) => dayOfSerial(value + dayOffset);
  let inCellStyles = false;
  await parts.scan('xl/styles.xml', {
    open(name, attribute) {
      if (name === 'numFmt' && !codes.has(attribute('numFmtId')))
        codes.set(attribute('numFmtId'), attribute('formatCode') ?? '');
      inCellStyles ||= name === 'cellXfs';
      if (name !== 'xf' || !inCellStyles || formats.length > 65_536) return;
      const id = attribute('numFmtId') ?? '';
      const code = (codes.get(id) ?? '').slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\./g, '');
      if (BUILT_IN_DATES.test(id) || /[dy]/i.test(code)) formats.push(asDay);
      else formats.push(/^0+$/.test(code) ? (value) => String(value).padStart(code.length, '0') : String);
    },
    close: (name) => void (inCellStyles &&= name !== 'cellXfs'),
  });
  return formats;
}

const columnIndex = (reference: string) =>
  [...reference.replace(/\d/g, '')].reduce((index, letter) => index * 26 + letter.charCodeAt(0) - 64, 0) - 1;

async function readRows(parts: WorkbookParts, path: string, strings: string[], formats: NumberFormat[]) {
  const rows: RawRow[] = [];
  let [row, column, type, style, total] = [0, -1, '', 0, 0];
  let cells: string[] = [];
  const valueOf = (text: string) => {
    if (type === 's') return strings[Number(text)] ?? '';
    if (type === 'b') return text === '1' ? 'true' : 'false';
    return type === 'n' ? (formats[style] ?? String)(Number(text)) : text;
  };
  const visitor = gathering({
    open(name, attribute) {
      if (name === 'row') [row, column, cells] = [Number(attribute('r')) || row + 1, -1, []];
      if (name !== 'c') return;
      const reference = attribute('r');
      column = reference ? columnIndex(reference) : column + 1;
      [type, style] = [attribute('t') ?? 'n', Number(attribute('s') ?? 0)];
    },
    close(name, take) {
      if (name === 'row')
        keepRow(
          rows,
          row,
          Array.from(cells, (cell) => cell ?? ''),
        );
      const text = name === 'c' && take();
      if (!text || column >= SHEET_LIMITS.columns) return;
      if (++total > SHEET_LIMITS.cells) throw tooManyCells();
      cells[column] = valueOf(text);
    },
  });
  await parts.scan(path, visitor);
  return rows;
}

/** The rows of each visible sheet in turn. */
export async function* readWorkbook(bytes: Buffer): AsyncGenerator<{ name: string; rows: RawRow[] }> {
  try {
    const parts = new WorkbookParts(bytes);
    if (!parts.has('xl/workbook.xml'))
      throw unreadable('This archive is not an XLSX workbook. Save it as XLSX or CSV.');
    const sheets: { name: string; id?: string }[] = [];
    let dayOffset = 0;
    await parts.scan('xl/workbook.xml', {
      open(name, attribute) {
        if (name === 'workbookPr' && /^(1|true)$/.test(attribute('date1904') ?? '')) dayOffset = DAYS_1900_TO_1904;
        if (name === 'sheet' && !/hidden/i.test(attribute('state') ?? '') && sheets.length < 100)
          sheets.push({ name: attribute('name') ?? '', id: attribute('id') });
      },
    });
    const paths = new Map<string | undefined, string | undefined>();
    await parts.scan('xl/_rels/workbook.xml.rels', {
      open: (_, attribute) => void paths.set(attribute('Id'), attribute('Target')?.replace(/^(\/xl\/)?/, 'xl/')),
    });
    const strings: string[] = [];
    const close = (name: string, take: () => string) => {
      if (name === 'si' && strings.push(take()) > SHEET_LIMITS.cells) throw tooManyCells();
    };
    await parts.scan('xl/sharedStrings.xml', gathering({ close }));
    const formats = await numberFormats(parts, dayOffset);
    for (const { name, id } of sheets)
      yield { name, rows: await readRows(parts, paths.get(id) ?? '', strings, formats) };
  } catch (error) {
    throw error instanceof DomainError ? error : unreadable('The workbook is damaged or incomplete. Save it again.');
  }
}
