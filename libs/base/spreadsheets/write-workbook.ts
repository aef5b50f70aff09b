import { Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { columnLetters } from './sheet';

export interface WorkbookColumn {
  label: string;
  /** Its text is `2027-06-30` or `2027-06-30 14:00:00`, and is written as a date in no zone. */
  dates?: 'day' | 'time';
}

type Cell = string | number | null;

const MOST_CHARACTERS = 32_767;
const STYLES = { header: 1, day: 2, time: 3 };
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATED = `${SCHEMAS}/officeDocument/2006/relationships`;
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML cannot hold control characters, which workbooks write as `_x0001_`. Text that looks like that is escaped too. */
const escaped = (text: string) =>
  text.replace(
    /[&<>"\ufffe\uffff]|[^\t\n -\uffff]|_(?=x[\da-f]{4}_)/gi,
    (one) => ENTITIES[one] ?? `_x${one.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

const relationships = (targets: Record<string, string>) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${Object.entries(targets)
    .map(([type, target]) => `<Relationship Id="${type}" Type="${RELATED}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

const contentType = (part: string, type: string) =>
  `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;

const fixedParts = (name: string) => ({
  '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
${contentType('workbook', 'sheet.main')}${contentType('worksheets/sheet1', 'worksheet')}${contentType('styles', 'styles')}</Types>`,
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
  'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATED}"><bookViews><workbookView/></bookViews>
<sheets><sheet name="${escaped(name)}" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  'xl/styles.xml': `<styleSheet ${MAIN}>
<numFmts count="2"><numFmt numFmtId="164" formatCode="yyyy-mm-dd"/><numFmt numFmtId="165" formatCode="yyyy-mm-dd hh:mm"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="4"><xf numFmtId="0" fontId="0" xfId="0"/><xf numFmtId="0" fontId="1" xfId="0" applyFont="1"/>
<xf numFmtId="164" fontId="0" xfId="0" applyNumberFormat="1"/><xf numFmtId="165" fontId="0" xfId="0" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
});

/** Text is a text cell, which Excel never evaluates. It is written in place: a shared table would grow with the file. */
const textCell = (at: string, text: string, style = 0) =>
  `<c r="${at}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped(text.slice(0, MOST_CHARACTERS))}</t></is></c>`;

function cellXml(at: string, cell: Cell, { dates }: WorkbookColumn): string {
  if (cell === null || cell === '') return '';
  if (typeof cell === 'number') return Number.isFinite(cell) ? `<c r="${at}"><v>${cell}</v></c>` : '';
  const serial = dates ? Date.parse(cell.length > 10 ? `${cell.replace(' ', 'T')}Z` : cell) / 86_400_000 + 25_569 : NaN;
  // Excel has no dates before 1900, and miscounts the first two months of that year.
  return dates && serial > 60 ? `<c r="${at}" s="${STYLES[dates]}"><v>${serial}</v></c>` : textCell(at, cell);
}

async function* sheetXml(columns: WorkbookColumn[], batches: AsyncIterable<Cell[][]> | Iterable<Cell[][]>) {
  const letters = columns.map((_, index) => columnLetters(index));
  const widths = columns.map(
    ({ label }, index) =>
      `<col min="${index + 1}" max="${index + 1}" width="${Math.max(20, label.length + 2)}" customWidth="1"/>`,
  );
  yield `${DECLARATION}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews><cols>${widths.join('')}</cols>
<sheetData><row r="1">${columns.map(({ label }, index) => textCell(`${letters[index]}1`, label, STYLES.header)).join('')}</row>`;
  let row = 1;
  for await (const rows of batches) {
    let xml = '';
    for (const cells of rows) {
      xml += `<row r="${++row}">${cells.map((cell, index) => cellXml(letters[index]! + row, cell, columns[index]!)).join('')}</row>`;
      // Small pieces die young, and so leave the heap as it was.
      if (xml.length < 32_768) continue;
      yield xml;
      xml = '';
    }
    if (xml) yield xml;
  }
  yield '</sheetData></worksheet>';
}

/** Writes an XLSX workbook of one sheet and ends the stream, no faster than it is read. */
export async function writeWorkbook(
  title: string,
  columns: WorkbookColumn[],
  batches: AsyncIterable<Cell[][]> | Iterable<Cell[][]>,
  out: Writable,
): Promise<void> {
  const zip = new (await import('yazl')).ZipFile();
  const name = title.replace(/[*?:\\/[\]']/g, ' ').slice(0, 31);
  for (const [part, xml] of Object.entries(fixedParts(name))) zip.addBuffer(Buffer.from(DECLARATION + xml), part);
  const sheet = Readable.from(sheetXml(columns, batches), { objectMode: false });
  const archive = zip.outputStream as Readable;
  // yazl passes on neither a failure of its source nor the end of its reader.
  sheet.once('error', (error) => archive.destroy(error));
  zip.addReadStream(sheet, 'xl/worksheets/sheet1.xml');
  zip.end();
  await pipeline(archive, out).finally(() => sheet.destroy());
}
