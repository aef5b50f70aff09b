import { GRIDS, Registry } from '@chancery/platform';
import { useKingdom } from '@chancery/testing';

const kingdom = useKingdom({ demo: true });

const VALUES: Record<string, string> = { boolean: 'true', integer: '1', number: '1' };

test.each(['administrator', 'seneschal', 'member'])(
  'every grid sorts, filters and exports by every column for the %s',
  async (persona) => {
    const reader = await kingdom.persona(persona);
    let opened = 0;
    for (const { key } of kingdom.app.get(Registry).active(GRIDS)) {
      const first = await reader.call('GET', `/grids/${key}?search=a`);
      if (first.status === 403) continue;
      expect([key, first.status]).toEqual([key, 200]);
      opened++;
      const { columns, views, features } = first.meta.grid;
      const conditions = columns
        .filter(({ operators }: any) => operators.length)
        .map(({ key: field, type, operators }: any) => ({
          field,
          operator: 'neq',
          value: VALUES[type] ?? (operators.includes('contains') ? 'x' : 'today'),
        }));
      const all = `view=all&columns=${columns.map((column: any) => column.key)}`;
      const paths = [
        `?${all}&expression=${encodeURIComponent(JSON.stringify({ type: 'OR', conditions }))}`,
        ...views.map(({ id }: any) => `?view=${id}`),
        ...columns
          .filter((column: any) => column.sortable)
          .map((column: any) => `?view=all&limit=1&sort=${column.key}&direction=desc`),
        ...columns.filter((column: any) => column.has_options).map((column: any) => `/options/${column.key}`),
        ...(features.export ? [`/export.csv?${all}`] : []),
      ];
      for (const path of paths)
        expect([key, path, (await reader.call('GET', `/grids/${key}${path}`)).status]).toEqual([key, path, 200]);
    }
    expect(opened).toBeGreaterThan(2);
  },
);

test('a grid’s shortlist loses no row that its search would find', async () => {
  const reader = await kingdom.persona('administrator');
  const found = async (key, word) =>
    (await reader.get(`/grids/${key}?view=all&limit=200&search=${word}`)).map(({ id }) => id);
  let narrowed = 0;
  for (const grid of kingdom.app.get(Registry).active(GRIDS)) {
    const define = grid.define.bind(grid);
    const spy = jest.spyOn(grid, 'define');
    const rows = await reader.get(`/grids/${grid.key}?view=all&limit=200&whole_rows=true`);
    const { mayMatch, columns } = await spy.mock.results[0]!.value;
    // Two words of each column that is searched.
    const words = (mayMatch ? columns.filter(({ searchable }) => searchable) : []).flatMap(({ key, display }) => {
      const all = rows.flatMap(
        (row) => row[display ? `${key.replace(/_id$/, '')}_name` : key]?.match(/\p{L}{4,}/u) ?? [],
      );
      return all.length ? [all[0], all.at(-1)] : [];
    });
    const quick = [];
    for (const word of words) quick.push(await found(grid.key, word));
    spy.mockImplementation(async (actor) => ({ ...(await define(actor)), mayMatch: undefined }));
    for (const [index, word] of words.entries())
      expect([grid.key, word, quick[index]]).toEqual([grid.key, word, await found(grid.key, word)]);
    spy.mockRestore();
    if (quick.some((ids) => ids.length)) narrowed++;
  }
  expect(narrowed).toBeGreaterThanOrEqual(8);
});
