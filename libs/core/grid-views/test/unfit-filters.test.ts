import { makeMember, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const GRID = '/grids/Members.index.main';
const field = 'additional_info.Rank';
const rankIs = (value: string) => kingdom.admin.put('/settings/Member.AdditionalInfo.Rank', { value });
const bowman = { field, operator: 'eq', value: 'Bowman' };

beforeAll(async () => {
  await rankIs('text');
  await makeMember(kingdom, { additional_info: { Rank: 'Bowman' } });
  await makeMember(kingdom);
});

describe.each([
  ['filters', { filters: [bowman] }, `filter[${field}][]=`],
  ['expression', { expression: { type: 'AND', conditions: [bowman] } }, 'expression='],
])('a view whose column changes type under one of its %s', (name, config, without) => {
  let id: string;
  const page = (query = '') => kingdom.admin.call('GET', `${GRID}?view=${id}&${query}`);
  beforeAll(async () => {
    await rankIs('text');
    ({ id } = await kingdom.admin.post('/grid-views', { grid_key: GRID.slice(7), name, config, is_default: true }));
    expect((await page()).data).toHaveLength(1);
    await rankIs('number');
  });

  test('is refused on export, also as the default, naming the filter', async () => {
    for (const path of [`export.csv?view=${id}`, `export.xlsx?view=${id}`, 'export.csv'])
      expect(await kingdom.admin.refused('GET', `${GRID}/${path}`)).toMatchObject({
        status: 422,
        code: 'UNFIT_FILTER',
        message: expect.stringContaining('The filter on Rank (Bowman)'),
      });
  });

  test('shows and counts no row, and says why', async () => {
    for (const query of ['', 'search=member', 'page=2'])
      expect(await page(query)).toMatchObject({
        data: [],
        meta: { pagination: { total: 0 }, grid: { unfit_filters: [{ field }] } },
      });
  });

  test('shows and exports the rest once the address leaves the filter out', async () => {
    expect((await page(without)).meta).toMatchObject({ pagination: { total: 3 }, grid: { unfit_filters: [] } });
    expect((await kingdom.admin.call('GET', `${GRID}/export.csv?view=${id}&${without}`)).status).toBe(200);
  });
});
