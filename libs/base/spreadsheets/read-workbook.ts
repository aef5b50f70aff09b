import { DomainError } from '@chancery/basics';
import { type NumberFormat, numberFormats } from './number-formats';
import { keepRow, NO_RESULT, type RawRow, SHEET_LIMITS, tooManyCells, unreadable } from './sheet';
import { WorkbookParts, type XmlVisitor } from './workbook-parts';

const DAYS_1900_TO_1904 = 1462;
const MOST_SHEETS = 100;

export interface WorkbookSheet {
  name: string;
  /** The workbook was saved with this sheet in front. */
  active: boolean;
  rows(): Promise<RawRow[]>;
}

/** Gathers the text of `<t>`, or else of `<v>`, without the phonetic guides of East Asian text. */
function gathering(visitor: { open?: XmlVisitor['open']; close(name: string, take: () => string): void }): XmlVisitor {
  let [text, value, within, inGuide] = ['', '', '', false];
  const take = () => {
    const taken = text || value;
    text = value = '';
    return taken.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  };
  return {
    open(name, attribute) {
      within = name;
      inGuide ||= name === 'rPh';
      visitor.open?.(name, attribute);
    },
    text(more) {
      if (within === 'v') value += more;
      else if (within === 't' && !inGuide) text += more;
    },
    close(name) {
      within = '';
      inGuide &&= name !== 'rPh';
      visitor.close(name, take);
    },
  };
}

const columnIndex = (reference: string) =>
  [...reference.toUpperCase().replace(/[^A-Z]/g, '')].reduce((at, letter) => at * 26 + letter.charCodeAt(0) - 64, 0) -
  1;

async function readRows(parts: WorkbookParts, part: string, strings: string[], formats: NumberFormat[]) {
  const rows: RawRow[] = [];
  let [row, column, type, style, total, hasFormula, hasValue] = [0, -1, '', 0, 0, false, false];
  let cells: string[] = [];
  const valueOf = (text: string) => {
    // Only a formula that gives text can have an empty result.
    if (!text) return hasFormula && !(type === 'str' && hasValue) ? NO_RESULT : '';
    if (type === 's') return strings[Number(text)] ?? '';
    if (type === 'b') return /^(1|true)$/.test(text) ? 'true' : 'false';
    return type === 'n' && Number.isFinite(Number(text)) ? (formats[style] ?? String)(Number(text)) : text;
  };
  const visitor = gathering({
    open(name, attribute) {
      if (name === 'row') [row, column, cells] = [Number(attribute('r')) || row + 1, -1, []];
      hasFormula ||= name === 'f';
      hasValue ||= name === 'v' || name === 'is';
      if (name !== 'c') return;
      const reference = attribute('r');
      column = reference ? columnIndex(reference) : column + 1;
      [type, style, hasFormula, hasValue] = [attribute('t') ?? 'n', Number(attribute('s') ?? 0), false, false];
    },
    close(name, take) {
      if (name === 'row') keepRow(rows, { row, cells: Array.from(cells, (cell) => cell ?? '') });
      const value = name === 'c' && valueOf(take());
      if (!value || column >= SHEET_LIMITS.columns) return;
      if (++total > SHEET_LIMITS.cells) throw tooManyCells();
      cells[column] = value;
    },
  });
  await parts.scan(part, visitor);
  return rows;
}

function damaged(error: unknown): never {
  throw error instanceof DomainError ? error : unreadable('The workbook is damaged or incomplete. Save it again.');
}

async function sheetsOf(parts: WorkbookParts): Promise<WorkbookSheet[]> {
  const main = (await parts.relationshipsOf('/')).find(({ type }) => type === 'officeDocument')?.part;
  const book = [main ?? '', 'xl/workbook.xml'].find((part) => part.toLowerCase().endsWith('.xml') && parts.has(part));
  const listed: { name: string; id?: string; hidden: boolean }[] = [];
  let [dayOffset, activeTab]: [number, number?] = [0];
  await parts.scan(book ?? '', {
    open(name, attribute) {
      if (name === 'workbookPr' && /^(1|true)$/.test(attribute('date1904') ?? '')) dayOffset = DAYS_1900_TO_1904;
      if (name === 'workbookView') activeTab ??= Number(attribute('activeTab') ?? 0);
      if (name !== 'sheet' || listed.length >= 10 * MOST_SHEETS) return;
      const hidden = /hidden/i.test(attribute('state') ?? '');
      listed.push({ name: (attribute('name') ?? '').slice(0, 255), id: attribute('id'), hidden });
    },
  });
  if (!book || !listed.length) throw unreadable('This archive is not an XLSX workbook. Save it as XLSX or CSV.');

  const related = await parts.relationshipsOf(book);
  const partFor = (kind: string) =>
    related.find(({ type, part }) => type === kind && parts.has(part))?.part ?? `xl/${kind}.xml`;
  const strings: string[] = [];
  const close = (name: string, take: () => string) => {
    if (name === 'si' && strings.push(take()) > SHEET_LIMITS.cells) throw tooManyCells();
  };
  await parts.scan(partFor('sharedStrings'), gathering({ close }));
  const formats = await numberFormats(parts, partFor('styles'), dayOffset);
  return listed
    .flatMap(({ name, id, hidden }, tab) => {
      const { part = '', type = '' } = related.find((one) => one.id === id) ?? {};
      if (hidden || /chart|dialog|macro/i.test(type) || !parts.has(part)) return [];
      return { name, active: tab === activeTab, rows: () => readRows(parts, part, strings, formats).catch(damaged) };
    })
    .slice(0, MOST_SHEETS);
}

/** The visible sheets, each of which is read only when its rows are asked for. */
export const readWorkbook = (bytes: Buffer): Promise<WorkbookSheet[]> =>
  WorkbookParts.open(bytes).then(sheetsOf).catch(damaged);
