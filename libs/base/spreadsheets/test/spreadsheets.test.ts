import iconv from 'iconv-lite';
import { codeColumn, dayColumn, readSheet, requiredColumn, textColumn } from '@chancery/spreadsheets';
import { workbookOf } from './workbook';

const COLUMNS = {
  name: requiredColumn(textColumn(['SCA Name'])),
  number: codeColumn(['Member Number']),
  ends: dayColumn('Expiration Date'),
};
const CLEAN = 'SCA Name,Member Number,Expiration Date\n"Ulf, the Red",1001,2028-02-01\nÞóra d’Arc,01002,2028-06-30\n';
const TABS = CLEAN.replace(/,(?! )/g, '\t');
const VALUES = [
  { name: 'Ulf, the Red', number: '1001', ends: '2028-02-01' },
  { name: 'Þóra d’Arc', number: '01002', ends: '2028-06-30' },
];

const read = (content, options?) => readSheet(Buffer.from(content), COLUMNS, options);
const dated = (first, second) => CLEAN.replace('2028-02-01', `"${first}"`).replace('2028-06-30', `"${second}"`);

function workbook(date1904 = false) {
  const day = (serial) => `<c s="1"><v>${serial - (date1904 ? 1462 : 0)}</v></c>`;
  const Members = [
    ['Members &amp; friends'],
    [],
    ['Expiration Date', 'SCA Name', 'Member Number'],
    [day(46784), '<c t="s"><v>0</v></c>', '<c><f>1000+1</f><v>1001</v></c>'],
    [day(46934), 'Þóra d’Arc', '<c s="2"><v>1002</v></c>'],
  ];
  return workbookOf(
    { Cover: [['Prepared for the Crown']], Members },
    {
      head: `<workbookPr date1904="${date1904}"/><bookViews><workbookView/></bookViews>`,
      strings: ['<r><t>Ulf, </t></r><r><rPr><b/></rPr><t>the Red</t></r><rPh><t>ウルフ</t></rPh>'],
      formats: ['d/m/yy', '00000'],
    },
  );
}

test.each(
  Object.entries({
    clean: CLEAN,
    'a byte-order mark': `\ufeff${CLEAN}`,
    'UTF-16 with tabs': iconv.encode(TABS, 'utf-16le', { addBOM: true }),
    'big-endian UTF-16 without a mark': iconv.encode(CLEAN, 'utf-16be'),
    'Windows-1252 and CRLF': iconv.encode(CLEAN.replaceAll('\n', '\r\n'), 'windows-1252'),
    'decomposed accents': CLEAN.normalize('NFD'),
    'semicolons, announced': `sep=;\n${TABS.replaceAll('\t', ';')}`,
    'a title and empty rows': `Members, March\n\n${CLEAN.replaceAll('\n', '\n,,\n')}`,
    'other case and spacing': CLEAN.replace(/^.*/, ' sca_name ,MEMBER #,expirationdate'),
    'a repeated header': CLEAN.replace('Þ', `${CLEAN.split('\n')[0]}\nÞ`),
    'numbers as amounts and formulas': CLEAN.replace('1001', '1001.0').replace('01002', '="01002"'),
    'thousands set off by a point': CLEAN.replace('1001', '1.001'),
    'thousands set off by a narrow space': CLEAN.replace('1001', '1\u202f001'),
    'month first': dated('2/1/28', '6/30/28'),
    'day first': dated('01.02.2028', '30.06.2028'),
    'named months': dated('Tuesday, February 1st, 2028', '30-Jun-28'),
    'times of day': dated('2/1/2028 12:00:00 AM', '6/30/2028 0:00'),
    'serial and compact dates': dated('46784', '20280630'),
    XLSX: workbook(),
    'XLSX dated from 1904': workbook(true),
  }),
)('a file with %s reads as the clean one', async (_, content) => {
  const { rows, problems } = await read(await content);
  expect({ values: rows.map(({ values }) => values), problems }).toEqual({ values: VALUES, problems: [] });
});

test('a column that could be read either way is asked about, not guessed', async () => {
  const ambiguous = dated('01/02/2028', '03/04/2028');
  expect(await read(ambiguous)).toMatchObject({
    needsDateOrder: true,
    problems: [{ row: 2, column: 'Expiration Date' }],
  });
  expect((await read(ambiguous, { date_order: 'mdy' })).rows[1].values.ends).toBe('2028-03-04');
});

test.each([
  [dated('30/06/2028', '06/30/2028'), 'does not put the month first'],
  [dated('2028-02-30', '2028-06-30'), 'is not a date'],
  [CLEAN.replace('1001', '1.11E+08'), 'has lost digits'],
  [CLEAN.replace('1001', '#N/A'), 'spreadsheet error'],
  [CLEAN.replaceAll('"', ''), 'more cells than the header'],
  [CLEAN.replace('Ulf', 'BjÃ¸rn'), 'garbled'],
])('a bad cell is listed with its cause (%#)', async (content, cause) => {
  expect((await read(content)).problems[0]).toMatchObject({ row: 2, message: expect.stringContaining(cause) });
});

test.each([
  ['is empty', ''],
  ['no column SCA Name', 'Member Number\n1'],
  ['mean the same', 'SCA Name,sca name\nA,B'],
  ['Row 2 opens a quotation mark', 'SCA Name\n"Ulf\nOdo'],
  ['old XLS', Buffer.from('d0cf11e0a1b11ae1', 'hex')],
  ['mixes UTF-8', Buffer.concat([Buffer.from(CLEAN), Buffer.from('Ren\xe9e', 'latin1')])],
  ['name its encoding', iconv.encode('SCA Name\nЯрослав', 'windows-1251')],
  ['damaged', workbook().then((bytes) => bytes.subarray(0, -30))],
  ['at most 200,000 rows', `SCA Name\n${'A\n'.repeat(200_001)}`],
  [
    '500 MB unzipped',
    workbook().then((bytes) => {
      bytes.writeUInt32LE(600e6, bytes.indexOf('PK\x01\x02') + 24);
      return bytes;
    }),
  ],
] as any)('a file is refused with its cause: %s', async (cause, content) => {
  await expect(read(await content)).rejects.toThrow(cause);
});
