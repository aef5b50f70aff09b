import { sql } from '@chancery/platform';
import { makeMember, makeOfficer, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const grid_key = 'Members.index.main';
const GRID = `/grids/${grid_key}`;
const save = (api: any, name: string, config = {}, more = {}) =>
  api.post('/grid-views', { grid_key, name, config, ...more });
const stateFor = async (api: any, query = '') => (await api.call('GET', `${GRID}?${query}`)).meta.grid;

test('a view keeps filters, order, columns and page size, and the address overrides each', async () => {
  for (const [sca_name, city] of [
    ['Ada', 'York'],
    ['Bo', 'York'],
    ['Cy', 'Bath'],
  ])
    await makeMember(kingdom, { sca_name, city });
  const { id } = await save(kingdom.admin, 'York', {
    filters: [{ field: 'city', operator: 'in', value: ['York'] }],
    sort: [
      { field: 'city', direction: 'asc' },
      { field: 'sca_name', direction: 'desc' },
    ],
    columns: [
      { key: 'sca_name', visible: true, order: 1 },
      { key: 'city', visible: true, order: 0 },
      { key: 'zip', visible: false, order: 2 },
    ],
    pageSize: 10,
  });
  const names = async (query = '') =>
    (await kingdom.admin.get(`${GRID}?view=${id}&${query}`)).map((row: any) => row.sca_name);

  expect(await names()).toEqual(['Bo', 'Ada']);
  expect(await stateFor(kingdom.admin, `view=${id}`)).toMatchObject({
    visible_columns: ['city', 'sca_name'],
    page_size: 10,
  });
  expect(await names('filter[city][]=Bath')).toEqual(['Cy']);
  expect(await names('filter[city][]=&sort=')).toEqual(['Ada', 'Administrator', 'Bo', 'Cy']);
  await kingdom.admin.patch(`/grid-views/${id}`, {
    config: { filters: [{ field: '_search', operator: 'contains', value: 'cy' }] },
  });
  expect(await names()).toEqual(['Cy']);
});

test('a view is its owner’s alone, and a bad one is refused', async () => {
  const [owner, other] = [await makeOfficer(kingdom, ['members.view']), await makeOfficer(kingdom, ['members.view'])];
  const { id } = await save(owner.api, 'Mine');
  for (const [method, path] of [
    ['GET', `${GRID}?view=${id}`],
    ['GET', `/grid-views/${id}`],
    ['DELETE', `/grid-views/${id}`],
  ]) {
    expect(await other.api.refused(method!, path!)).toMatchObject({ status: 404 });
  }
  const refusal = async (fields: object) =>
    (await owner.api.refused('POST', '/grid-views', { grid_key, name: 'New', config: {}, ...fields })).status;
  expect(await refusal({ name: 'MINE' })).toBe(409);
  expect(await refusal({ shared: true })).toBe(403);
  expect(await refusal({ config: { columns: ['last_name'] } })).toBe(400);
  expect(await refusal({ config: { pageSize: 201 } })).toBe(400);
});

test('one’s own default comes before everyone’s, and goes with its view', async () => {
  const { api } = await makeOfficer(kingdom, ['members.view']);
  const shared = await save(kingdom.admin, 'For all', {}, { shared: true });
  await kingdom.admin.put(`${GRID}/default-view`, { view: shared.id, everyone: true });
  expect((await stateFor(api)).view).toBe(shared.id);
  expect(await api.refused('DELETE', `/grid-views/${shared.id}`)).toMatchObject({ status: 403 });

  const own = await save(api, 'Own', {}, { is_default: true });
  expect((await stateFor(api)).view).toBe(own.id);
  expect((await stateFor(api, 'view=all')).view).toBe('all');
  await api.delete(`/grid-views/${own.id}`);
  await kingdom.admin.delete(`/grid-views/${shared.id}`);
  expect(await stateFor(api)).toMatchObject({ view: 'all', my_default_view: null, everyones_default_view: null });
});

test('a view that names a removed column still opens, and says what it left out', async () => {
  const { id } = await save(kingdom.admin, 'Old');
  const gone = { field: 'shoe_size', operator: 'eq', value: 9 };
  const config = {
    columns: ['shoe_size', 'sca_name'],
    sort: [{ field: 'shoe_size', direction: 'asc' }],
    filters: [gone],
    expression: { type: 'OR', conditions: [gone] },
  };
  await kingdom.db.rows(sql`UPDATE grid_views SET config = ${JSON.stringify(config)} WHERE public_id = ${id}`);
  expect(await stateFor(kingdom.admin, `view=${id}`)).toMatchObject({
    visible_columns: ['sca_name'],
    filters: [],
    expression: null,
    warnings: [expect.stringContaining('shoe_size')],
  });
});

test('tabs move to the top, the bottom, a position, before and after, also all at once', async () => {
  const { api } = await makeOfficer(kingdom, ['members.view']);
  const ids: Record<string, string> = {};
  for (const name of 'ABCD') ids[name] = (await save(api, name)).id;
  const move = (name: string, place: object) => api.post(`/grid-views/${ids[name]}/move`, place);
  const after = async (name: string, place: object) => {
    await move(name, place);
    return (await stateFor(api)).views.map((view: any) => view.name).join('');
  };
  const positions = async () => (await api.get(`/grid-views?grid_key=${grid_key}`)).map((view: any) => view.position);

  expect(await after('C', { to: 'top' })).toBe('CABD');
  expect(await after('A', { to: 'bottom' })).toBe('CBDA');
  expect(await after('C', { position: 3 })).toBe('BDCA');
  expect(await after('A', { before: ids.D })).toBe('BADC');
  expect(await after('B', { after: ids.D })).toBe('ADBC');
  expect(await after('D', { position: 99 })).toBe('ABCD');
  expect(await api.refused('POST', `/grid-views/${ids.A}/move`, {})).toMatchObject({ status: 400 });
  expect(
    await api.refused('POST', `/grid-views/${ids.A}/move`, { after: (await save(kingdom.admin, 'Elsewhere')).id }),
  ).toMatchObject({ status: 422 });

  await Promise.all(
    [...'ABCDDCBA']
      .map((name, index) => move(name, { position: 1 + (index % 3) }))
      .concat(save(api, 'E'), save(api, 'F')),
  );
  expect(await positions()).toEqual([1, 2, 3, 4, 5, 6]);
  await api.delete(`/grid-views/${ids.B}`);
  expect(await positions()).toEqual([1, 2, 3, 4, 5]);
});
