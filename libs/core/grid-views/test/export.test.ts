import { text } from 'node:stream/consumers';
import { parse } from 'csv-parse/sync';
import { SaxesParser } from 'saxes';
import { fromBufferPromise } from 'yauzl';
import { AuditEntry, sql } from '@chancery/platform';
import { makeBranch, makeGrant, makeMember, makeOfficer, makeRole, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const MEMBERS = '/grids/Members.index.main';
const csv = async (path: string, reader = kingdom.admin) =>
  parse((await reader.call('GET', path)).bytes, { bom: true });

/** The sheet's cells with their types: text, a number, or under a style a date. */
async function workbook(path: string) {
  const zip = await fromBufferPromise((await kingdom.admin.call('GET', path)).bytes);
  const [parser, rows] = [new SaxesParser(), []];
  let cell;
  parser.on('opentag', ({ name, attributes }) => {
    if (name === 'row') rows.push([]);
    cell = name === 'c' ? attributes : cell;
  });
  const typed = (value) => (cell.t ? value : cell.s ? new Date((value - 25_569) * 86_400_000) : Number(value));
  parser.on('text', (value) => void rows.at(-1)?.push(typed(value)));
  for await (const entry of zip.eachEntry())
    if (entry.fileName.includes('worksheets/'))
      parser.write(await text(await zip.openReadStreamPromise(entry))).close();
  return rows;
}

test('an export holds the rows, columns and order shown, as text that stays text', async () => {
  const { id: branch_id } = await makeBranch(kingdom);
  for (const sca_name of ['Þóra', 'Renée "the, Red" d\'Arc', '=1+1'])
    await makeMember(kingdom, { sca_name, branch_id, zip: '01234' });
  const query = `filter[branch_id][]=${branch_id}&columns=zip,sca_name,membership_expires_on,birth_year&sort=sca_name&direction=desc&limit=1`;
  const header = ['Postcode', 'SCA name', 'Membership ends', 'Birth year'];

  const { bytes, headers } = await kingdom.admin.call('GET', `${MEMBERS}/export.csv?${query}`);
  expect([...bytes.subarray(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(headers['content-disposition']).toBe('attachment; filename="members-2027-03-10.csv"');
  expect(parse(bytes, { bom: true })).toEqual([
    header,
    ...['Þóra', 'Renée "the, Red" d\'Arc', "'=1+1"].map((name) => ['01234', name, '2040-12-31', '1985']),
  ]);
  expect(await workbook(`${MEMBERS}/export.xlsx?${query}`)).toEqual([
    header,
    ...['Þóra', 'Renée "the, Red" d\'Arc', '=1+1'].map((name) => ['01234', name, new Date('2040-12-31'), 1985]),
  ]);
});

test('a window exports as its first and last day, and an open end as a blank', async () => {
  const member = await makeMember(kingdom);
  await makeGrant(kingdom, member, await makeRole(kingdom, []), { start_on: '2027-03-01', expires_on: '2027-06-30' });
  await makeGrant(kingdom, member, await makeRole(kingdom, []), { start_on: '2027-02-01' });
  expect(
    await csv(
      `/grids/MemberRoles.index.main/export.csv?filter[member_id][]=${member.id}&columns=member_id,start_on,expires_on`,
    ),
  ).toEqual([
    ['Member', 'Starts', 'Ends'],
    [member.sca_name, '2027-03-01', '2027-06-30'],
    [member.sca_name, '2027-02-01', ''],
  ]);
});

test('exporting takes its own ability at each row’s branch, and is audited', async () => {
  const member = await makeMember(kingdom);
  const officer = await makeOfficer(kingdom, ['members.view']);
  expect(await officer.api.refused('GET', `${MEMBERS}/export.csv`)).toMatchObject({ status: 403 });

  await makeGrant(kingdom, officer, await makeRole(kingdom, ['members.export'], { scoping_rule: 'Branch Only' }), {
    branch_id: member.branch_id,
  });
  const [header, ...rows] = await csv(`${MEMBERS}/export.csv`, officer.api);
  expect(header).not.toContain('Last name');
  expect(rows.map(([name]) => name)).toEqual([member.sca_name]);
  expect(await kingdom.db.findAll(AuditEntry, { action: 'exported', actor_id: officer.id })).toMatchObject([
    { label: 'Members', after: { format: 'csv' } },
  ]);
});

test('an export runs over many batches, and an empty one still has its header', async () => {
  await kingdom.db.rows(
    sql`INSERT INTO members (sca_name, email_address) SELECT 'Levy ' || n, n || '@levy.example' FROM generate_series(1, 2500) n`,
  );
  expect(await csv(`${MEMBERS}/export.csv?search=levy`)).toHaveLength(2501);
  expect(await workbook(`${MEMBERS}/export.xlsx?search=levy`)).toHaveLength(2501);
  expect(await csv(`${MEMBERS}/export.csv?search=nobody&columns=sca_name`)).toEqual([['SCA name']]);
});
