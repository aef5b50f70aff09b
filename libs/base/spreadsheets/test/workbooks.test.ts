import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { codeColumn, dayColumn, readSheet, requiredColumn, textColumn, writeWorkbook } from '@chancery/spreadsheets';
import { workbookOf, workbookParts, zipped } from './workbook';

const COLUMNS = { name: requiredColumn(textColumn(['Name'])), code: codeColumn(['Code']), day: dayColumn('Day') };
const HEADER = ['Name', 'Code', 'Day'];
const read = async (bytes, options?) => readSheet(await bytes, COLUMNS, options);
const valuesIn = async (bytes, options?) => (await read(bytes, options)).rows.map(({ values }) => values);

const SHARED = [{ Roll: [HEADER, ['<c t="s"><v>0</v></c>']] }, { strings: ['<t>Ulf</t>'] }] as const;
const shared = (options = {}) => workbookParts(SHARED[0] as any, { ...SHARED[1], ...options });
const changed = (change) => zipped(Object.fromEntries(Object.entries(shared()).map(change)));
const rewritten = (from, to) => changed(([name, xml]) => [name, xml.replace(from, to)]);

test.each(
  Object.entries({
    'parts in another case': () => changed(([name, xml]) => [name.replace('shared', 'Shared'), xml]),
    'parts that only the relationships place': () => zipped(shared({ folder: 'book', stringsPart: 'text/all.xml' })),
    'backslashes in its names': async () =>
      Buffer.from((await zipped(shared())).toString('latin1').replaceAll('xl/', 'xl\\'), 'latin1'),
    'a target that climbs a folder': () => rewritten('"worksheets/', '"../xl/worksheets/'),
    'no relationships of the archive’s own': () => changed(([name, xml]) => [name.replace(/^_rels/, 'other'), xml]),
    'a sheet named Age > 18': () => rewritten('"Roll"', '"Age > 18"'),
    'prefixed elements': () => rewritten(/<(\/?)(?=\w)/g, '<$1x:'),
    'CDATA and a comment': () => rewritten('Ulf', '<!-- <t>Odo</t> --><![CDATA[Ulf]]>'),
    'a blank line before the declaration': () => rewritten(/^/, '\n<?xml version="1.0"?>'),
    'UTF-16 parts': () => changed(([name, xml]) => [name, Buffer.from(`\ufeff${xml}`, 'utf16le')]),
  }),
)('a workbook with %s is read', async (_, make) => {
  expect(await valuesIn(make())).toEqual([{ name: 'Ulf' }]);
});

test.each([
  ['00000', 2134, '02134'],
  ['00000\\-0000', 21341234, '02134-1234'],
  ['[&lt;=99999]00000;00000\\-0000', 2134, '02134'],
  ['[&lt;=99999]00000;00000\\-0000', 21341234, '02134-1234'],
  ['[&lt;=9999999]###\\-####;\\(###\\)\\ ###\\-####', 4055550101, '(405) 555-0101'],
  ['0000\\ 000\\ 000', 412345678, '0412 345 678'],
  ['000', 123456, '123456'],
  ['#,##0.00', 123456, '123456'],
  ['0_);\\(0\\)', 77, '77'],
])('under the format %s, %d reads as %s', async (format, value, code) => {
  const book = workbookOf({ Roll: [HEADER, ['Ulf', `<c s="1"><v>${value}</v></c>`]] }, { formats: [format] });
  expect(await valuesIn(book)).toEqual([{ name: 'Ulf', code }]);
});

test('a cell that holds its text twice is read once, and cells that cannot be used are named', async () => {
  const rows = [
    HEADER,
    ['Ulf', '<c t="inlineStr"><v>1001</v><is><t>1001</t></is></c>', '<c t="str"><f>""</f><v></v></c>'],
    ['Odo', 1002, '<c><f>DATE(2028,3,1)</f><v></v></c>'],
    ['Ida', '<c r="M4" t="str"><v>call her</v></c>'],
  ];
  const sheet = await read(workbookOf({ Roll: rows }));
  expect(sheet.rows[0].values).toEqual({ name: 'Ulf', code: '1001' });
  expect(sheet.problems).toEqual([
    { row: 3, column: 'Day', message: expect.stringContaining('Cell C3 holds a formula') },
  ]);
  expect(sheet.warnings).toMatchObject([{ row: 4, message: expect.stringContaining('Cell M4 (“call her”)') }]);
});

test('the sheet in front is read and the others are named, unless one is chosen', async () => {
  const head = '<bookViews><workbookView activeTab="1"/></bookViews>';
  const book = await workbookOf({ Old: [HEADER, ['Ulf']], New: [HEADER, ['Odo']] }, { head });
  expect(await read(book)).toMatchObject({
    rows: [{ values: { name: 'Odo' } }],
    notices: ['The sheet “New” was read. The workbook also has “Old”.'],
  });
  expect(await valuesIn(book, { sheet: 'old' })).toEqual([{ name: 'Ulf' }]);
  await expect(read(book, { sheet: 'Next' })).rejects.toThrow('It has “Old” and “New”');
});

test.each([
  ['damaged', () => rewritten('</sheetData></worksheet>', '')],
  ['damaged', () => rewritten('Ulf', 'x'.repeat(2e6))],
  ['damaged', () => rewritten('Ulf', '<a>'.repeat(200))],
  ['not an XLSX workbook', () => zipped({ 'content.xml': '<office/>' })],
])('a workbook is refused as %s (%#)', async (cause, make) => {
  await expect(read(make())).rejects.toThrow(cause);
});

describe('writing', () => {
  const columns = [{ label: 'Name' }, { label: 'Code' }, { label: 'Day', dates: 'day' as const }];

  test('what is written reads back', async () => {
    const out = new PassThrough();
    const rows = [
      ['<b> & "_x0041_" 𝔄', '007', '2028-02-29'],
      ['=1+1', 12, '1900-01-15'],
    ];
    const [bytes] = await Promise.all([buffer(out), writeWorkbook('A & B: all', columns, [rows], out)]);
    expect(await valuesIn(bytes)).toEqual(rows.map(([name, code, day]) => ({ name, code: String(code), day })));
  });

  test('a reader who leaves lets the source go, and a source that fails spoils the file', async () => {
    const out = new PassThrough().resume();
    let resolve;
    const released = new Promise((done) => (resolve = done));
    function* endless() {
      try {
        for (let row = 0; ; row++) {
          if (row === 5000) out.destroy();
          yield [[`Member ${row}`, row, null]];
        }
      } finally {
        resolve(true);
      }
    }
    await expect(writeWorkbook('All', columns, endless(), out)).rejects.toThrow('Premature close');
    expect(await released).toBe(true);

    function* failing() {
      yield [['Ulf', 1, null]];
      throw new Error('The database went away.');
    }
    await expect(writeWorkbook('All', columns, failing(), new PassThrough().resume())).rejects.toThrow('went away');
  });
});
