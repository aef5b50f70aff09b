import { buffer } from 'node:stream/consumers';
import { ZipFile } from 'yazl';

// Workbooks written part by part, so that a test can be as odd as other programs are.

export function zipped(parts: Record<string, string | Buffer>): Promise<Buffer> {
  const zip = new ZipFile();
  for (const [name, content] of Object.entries(parts)) zip.addBuffer(Buffer.from(content), name);
  zip.end();
  return buffer(zip.outputStream);
}

/** A cell is text, a number, or its own XML. */
const cellXml = (cell) => {
  if (typeof cell === 'number') return `<c><v>${cell}</v></c>`;
  return cell.startsWith('<c') ? cell : `<c t="inlineStr"><is><t>${cell}</t></is></c>`;
};

const related = (list: string[][]) =>
  `<Relationships>${list.map(([id, type, target]) => `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`).join('')}</Relationships>`;

/** A cell's style `s` is the place of its number format in `formats`, counted from 1. */
export function workbookParts(
  sheets: Record<string, any[][]>,
  { head = '', strings = [], formats = [], folder = 'xl', stringsPart = 'sharedStrings.xml' }: any = {},
): Record<string, string> {
  const all = Object.entries(sheets);
  return {
    '_rels/.rels': related([['a', 'officeDocument', `${folder}/workbook.xml`]]),
    [`${folder}/workbook.xml`]: `<workbook xmlns:r="r">${head}<sheets>${all.map(([name], at) => `<sheet name="${name}" r:id="s${at}"/>`).join('')}</sheets></workbook>`,
    [`${folder}/_rels/workbook.xml.rels`]: related([
      ...all.map((_, at) => [`s${at}`, 'worksheet', `worksheets/sheet${at}.xml`]),
      ['t', 'sharedStrings', `/${folder}/${stringsPart}`],
      ['u', 'styles', 'styles.xml'],
    ]),
    [`${folder}/${stringsPart}`]: `<sst>${strings.map((one) => `<si>${one}</si>`).join('')}</sst>`,
    [`${folder}/styles.xml`]: `<styleSheet><numFmts>${formats.map((code, at) => `<numFmt numFmtId="${164 + at}" formatCode="${code}"/>`).join('')}</numFmts>
      <cellXfs><xf numFmtId="0"/>${formats.map((_, at) => `<xf numFmtId="${164 + at}"/>`).join('')}</cellXfs></styleSheet>`,
    ...Object.fromEntries(
      all.map(([, rows], at) => [
        `${folder}/worksheets/sheet${at}.xml`,
        `<worksheet><sheetData>${rows.map((cells) => `<row>${cells.map(cellXml).join('')}</row>`).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export const workbookOf = (sheets: Record<string, any[][]>, options?) => zipped(workbookParts(sheets, options));
