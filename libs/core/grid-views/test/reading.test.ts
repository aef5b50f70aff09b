import { sql } from '@chancery/platform';
import { makeBranch, makeGrant, makeMember, makeOfficer, makeRole, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const MEMBERS = '/grids/Members.index.main';
const names = (rows: any[]) => rows.map((row) => row.sca_name);
const expression = (tree: unknown) => `expression=${encodeURIComponent(JSON.stringify(tree))}`;

test('search folds names, and accented names sort among their neighbours', async () => {
  const { id: branch_id, name } = await makeBranch(kingdom);
  for (const sca_name of ['Zara', 'Þóra Ægisdóttir', 'Émile', 'edith', 'Renée d’Arc', 'Fergus'])
    await makeMember(kingdom, { sca_name, branch_id });
  const here = `${MEMBERS}?locked[branch_id]=${branch_id}`;

  expect(names(await kingdom.admin.get(here))).toEqual([
    'edith',
    'Émile',
    'Fergus',
    'Renée d’Arc',
    'Zara',
    'Þóra Ægisdóttir',
  ]);
  expect(names(await kingdom.admin.get(`${here}&search=aegis+THORA`))).toEqual(['Þóra Ægisdóttir']);
  expect(names(await kingdom.admin.get(`${here}&search=d'arc`))).toEqual(['Renée d’Arc']);
  expect(await kingdom.admin.get(`${here}&search=%25`)).toEqual([]);
  expect(await kingdom.admin.get(`${MEMBERS}?search=zara&columns=branch_id`)).toMatchObject([
    { branch_id, branch_name: name },
  ]);
});

test('pages of tied rows neither repeat nor miss one', async () => {
  const { id: branch_id } = await makeBranch(kingdom);
  for (let index = 0; index < 12; index++) await makeMember(kingdom, { branch_id, membership_expires_on: null });
  const seen = [];
  for (const page of [1, 2, 3, 4]) {
    const { data, meta } = await kingdom.admin.call(
      'GET',
      `${MEMBERS}?filter[branch_id][]=${branch_id}&sort=last_name&direction=desc&limit=5&page=${page}`,
    );
    expect(meta.pagination).toEqual({ total: 12, page, per_page: 5, total_pages: 3 });
    seen.push(...data.map((row: any) => row.id));
  }
  expect([seen.length, new Set(seen).size]).toEqual([12, 12]);
});

test('a private field cannot be seen, searched, filtered or sorted outside the reader’s reach', async () => {
  const [near, far] = [await makeBranch(kingdom), await makeBranch(kingdom)];
  await makeMember(kingdom, { sca_name: 'Twin Near', last_name: 'Quimby', branch_id: near.id });
  await makeMember(kingdom, { sca_name: 'Twin Far', last_name: 'Aquimby', branch_id: far.id });
  const officer = await makeOfficer(kingdom, ['members.view']);
  for (const query of [
    'columns=last_name',
    'sort=last_name',
    'filter[last_name][]=Quimby',
    expression({ field: 'additional_info.a', operator: 'isNull' }),
  ]) {
    expect(await officer.api.refused('GET', `${MEMBERS}?${query}`)).toMatchObject({ status: 400 });
  }
  expect(await officer.api.get(`${MEMBERS}?search=quimby`)).toEqual([]);

  await makeGrant(
    kingdom,
    officer,
    await makeRole(kingdom, ['members.view_private'], { scoping_rule: 'Branch Only' }),
    { branch_id: near.id },
  );
  expect(await officer.api.get(`${MEMBERS}?search=twin&sort=last_name`)).toMatchObject([
    { last_name: 'Quimby' },
    { last_name: null },
  ]);
  for (const query of [
    'search=quimby',
    'filter[last_name][contains]=quimby',
    'search=twin&filter[last_name][populated]=yes',
  ]) {
    expect(names(await officer.api.get(`${MEMBERS}?${query}`))).toEqual(['Twin Near']);
  }
});

test('an officer of one shire gets none of another’s members, and a plain member no grid', async () => {
  const other = await makeMember(kingdom);
  const officer = await makeOfficer(kingdom, ['members.view', 'members.view_private'], await makeBranch(kingdom));
  const anything = expression({
    type: 'OR',
    conditions: [
      { field: 'sca_name', operator: 'isNotNull' },
      { field: 'branch_id', operator: 'eq', value: other.branch_id },
    ],
  });

  expect(names(await officer.api.get(`${MEMBERS}?${anything}`))).toEqual([officer.sca_name]);
  expect(await officer.api.refused('GET', `${MEMBERS}/rows/${other.id}/warrantable`)).toMatchObject({ status: 404 });
  expect(await (await kingdom.signIn(other)).refused('GET', MEMBERS)).toMatchObject({ status: 403 });
});

test('a window filters by its first and last day in the kingdom’s zone, and an open end never passes', async () => {
  const [member, role] = [await makeMember(kingdom), await makeRole(kingdom, [])];
  const dated = await makeGrant(kingdom, member, role, { start_on: '2027-03-01', expires_on: '2027-03-31' });
  const open = await makeGrant(kingdom, member, await makeRole(kingdom, []), { start_on: '2027-03-02' });
  const found = async (query: string) =>
    (
      await kingdom.admin.get(
        `/grids/MemberRoles.index.main?locked[member_id]=${member.public_id}&sort=start_on&${query}`,
      )
    ).map((row: any) => row.id);

  expect(await found('filter[expires_on][to]=2027-03-31')).toEqual([dated.id]);
  expect(await found('filter[expires_on][to]=2027-03-30')).toEqual([]);
  expect(await found('filter[expires_on][from]=today%2B21')).toEqual([dated.id, open.id]);
  expect(await found('filter[expires_on][from]=today+22')).toEqual([open.id]);
  expect(await found('filter[start_on][to]=2027-03-01')).toEqual([dated.id]);
  expect(await found(`filter[member_id][]=${member.id}&view=sys-previous`)).toEqual([]);
  expect(await found(`filter[member_id][]=${member.id}&view=all`)).toHaveLength(2);
});

test('a cell links only where the reader may follow, and actions come row by row', async () => {
  const officer = await makeOfficer(kingdom, ['roles.view']);
  const member = await makeMember(kingdom);
  await makeGrant(kingdom, member, await makeRole(kingdom, []));
  const path = `/grids/MemberRoles.index.main?filter[member_id][]=${member.public_id}`;

  const [asAdministrator] = await kingdom.admin.get(path);
  expect(asAdministrator).toMatchObject({
    actions: ['story', 'end'],
    _links: { member_id: `/members/${member.public_id}` },
  });
  const [asOfficer] = await officer.api.get(path);
  expect([asOfficer.member_name, asOfficer.actions, Object.keys(asOfficer._links)]).toEqual([
    member.sca_name,
    ['story'],
    ['role_id'],
  ]);
});

test('a sub-row says why a member is not warrantable', async () => {
  const member = await makeMember(kingdom, { membership_expires_on: '2027-01-31' });
  expect((await kingdom.admin.get(`${MEMBERS}/rows/${member.id}/warrantable`)).lines).toEqual([
    expect.stringContaining('31 Jan 2027'),
  ]);
});

test('paths into additional_info serve as columns and in conditions', async () => {
  const { id: branch_id } = await makeBranch(kingdom);
  const infos = {
    Ann: { bow: { pounds: 9 }, ranks: [{ name: 'Archer' }, { name: 'Bowman' }] },
    Bea: { bow: { pounds: 30 }, ranks: [{ name: 'Bowman' }] },
    Cat: { bow: 'none' },
  };
  for (const [sca_name, info] of Object.entries(infos)) {
    const { id } = await makeMember(kingdom, { sca_name, branch_id });
    await kingdom.db.rows(sql`UPDATE members SET additional_info = ${JSON.stringify(info)} WHERE id = ${id}`);
  }
  const read = (query: string) => kingdom.admin.get(`${MEMBERS}?locked[branch_id]=${branch_id}&${query}`);
  const where = async (path: string, operator: string, value?: unknown) =>
    names(await read(expression({ field: 'additional_info', path, operator, value })));

  expect(
    (await read('columns=additional_info.ranks[*].name')).map((row: any) => row['additional_info.ranks[*].name']),
  ).toEqual(['Archer, Bowman', 'Bowman', null]);
  expect(await where('$.ranks[*].name', 'eq', 'Bowman')).toEqual(['Ann', 'Bea']);
  expect(await where('$.bow.pounds', 'gt', 10)).toEqual(['Bea']);
  expect(await where('$.bow.pounds', 'isNull')).toEqual(['Cat']);
  expect(await where('$.a"b\\ ?', 'isNotNull')).toEqual([]);
  expect(names(await read('filter[additional_info.ranks[0].name][]=Bowman'))).toEqual(['Bea']);
  expect(names(await read('sort=additional_info.bow.pounds&direction=desc'))).toEqual(['Bea', 'Ann', 'Cat']);
});

test('a field that the kingdom defines is a typed column, at its own privacy level', async () => {
  const define = (key: string, value: string) =>
    kingdom.admin.call('PUT', `/settings/Member.AdditionalInfo.${key}`, { value });
  expect((await define('Knighted', 'date|pubic')).status).toBe(400);
  await define('Knighted', 'text|public');
  await define('Allergies', 'text');
  await makeMember(kingdom, { additional_info: { Knighted: '2020-02-31' } });
  await define('Knighted', 'date|public');
  const knight = await makeMember(kingdom, { additional_info: { Knighted: '2020-05-01', Allergies: 'Nuts' } });
  const { api } = await makeOfficer(kingdom, ['members.view']);

  expect(names(await api.get(`${MEMBERS}?filter[additional_info.Knighted][to]=today`))).toEqual([knight.sca_name]);
  expect(await api.refused('GET', `${MEMBERS}?columns=additional_info.Allergies`)).toMatchObject({ status: 400 });
});

const leaf = { field: 'sca_name', operator: 'eq', value: 'x' };
const nested = (levels: number): object => (levels ? { type: 'AND', conditions: [nested(levels - 1)] } : leaf);
const wide = (size: number) => ({ type: 'OR', conditions: Array(size).fill(leaf) });

test('an expression may reach its limits', async () => {
  for (const tree of [nested(10), wide(200)])
    expect(await kingdom.admin.get(`${MEMBERS}?${expression(tree)}`)).toEqual([]);
});

test.each([
  ['no column shoe_size', 'columns=shoe_size'],
  ['no column constructor', 'sort=constructor'],
  ['asc or desc', 'sort=sca_name&direction=up'],
  ['1 to 200', 'limit=201'],
  ['page must be', 'page=0'],
  ['a whole number', 'filter[birth_year][]=old'],
  ['a date such as', 'filter[membership_expires_on][from]=2027-02-30'],
  ['true or false', 'filter[warrantable][]=maybe'],
  ['Write a filter as', 'filter=x'],
  ['not a path', 'columns=additional_info..a'],
  ['not valid JSON', 'expression={'],
  ['no operator like', expression({ ...leaf, operator: 'like' })],
  ['does not apply', expression({ ...leaf, field: 'birth_year', operator: 'contains' })],
  ['a list of', expression({ ...leaf, operator: 'in' })],
  ['one value', expression({ ...leaf, value: { a: 1 } })],
  ['NUL', expression({ ...leaf, value: '\0' })],
  ['AND or OR', expression({ type: 'XOR', conditions: [] })],
  ['10 levels', expression(nested(11))],
  ['200 conditions', expression(wide(201))],
])('a bad request is refused with "%s"', async (fault, query) => {
  expect(await kingdom.admin.refused('GET', `${MEMBERS}?${query}`)).toMatchObject({
    status: 400,
    message: expect.stringContaining(fault),
  });
});

test('a caller who knows the columns is spared them, until they change for that reader', async () => {
  const stateFor = async (query: string) =>
    (await kingdom.admin.call('GET', `/grids/Members.index.main?${query}`)).meta.grid;
  const { columns, columns_tag } = await stateFor('known_columns=none');
  expect(await stateFor('')).toMatchObject({ columns });
  expect(await stateFor(`known_columns=${columns_tag}&search=a`)).toMatchObject({ columns: [], columns_tag });
  await kingdom.admin.put('/settings/Member.AdditionalInfo.Motto', { value: 'text|user' });
  expect((await stateFor(`known_columns=${columns_tag}`)).columns).toHaveLength(columns.length + 1);
});
