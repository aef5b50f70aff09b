import { GridView } from '@chancery/grid-views/api';
import { Actors, GRIDS, Registry, SortableList, sql } from '@chancery/platform';
import { makeOfficer, makeBranch, useKingdom } from '@chancery/testing';
import { BranchAbilities } from '@chancery/branches/api';

const kingdom = useKingdom();
const GRID = '/grids/Numbers.index.main';

beforeAll(() => {
  const registry = kingdom.app.get(Registry);
  const active = registry.active.bind(registry);
  const numbers = {
    key: 'Numbers.index.main',
    title: 'Numbers',
    access: 'signed-in',
    exportAbility: BranchAbilities.export,
    define: () => ({
      from: sql`generate_series(1, 4) n`,
      where: sql`TRUE`,
      id: sql`n`,
      tieBreak: sql`n`,
      columns: [
        { key: 'number', label: 'Number', type: 'integer', value: sql`n`, sortable: false },
        { key: 'double', label: 'Double', type: 'integer', value: sql`n * 2`, exported: 'never' },
        { key: 'minus', label: 'Minus', type: 'integer', value: sql`-n`, exported: 'only' },
      ],
      sort: [],
      lockedFilters: [{ field: 'number', operator: 'gt', value: 2 }],
      features: { filter: false, add_views: false },
    }),
  };
  registry.active = (point: any): any => (point === GRIDS ? [numbers] : active(point));
});

test('a locked filter always holds, and a feature that is off is refused', async () => {
  expect(await kingdom.admin.get(`${GRID}?view=all&filter[number][]=`)).toMatchObject([{ number: 3 }, { number: 4 }]);
  expect(await kingdom.admin.refused('GET', `${GRID}?filter[number][]=1`)).toMatchObject({ status: 403 });
  expect(await kingdom.admin.refused('GET', `${GRID}?sort=number`)).toMatchObject({ status: 400 });
  expect(
    await kingdom.admin.refused('POST', '/grid-views', { grid_key: 'Numbers.index.main', name: 'A', config: {} }),
  ).toMatchObject({ status: 403 });
});

test('a column can be for export alone, and a grid that names no branch exports only kingdom-wide', async () => {
  expect(Object.keys((await kingdom.admin.get(GRID))[0])).not.toContain('minus');
  expect((await kingdom.admin.call('GET', `${GRID}/export.csv`)).text).toBe('\uFEFFNumber,Minus\r\n3,-3\r\n4,-4\r\n');
  const { api } = await makeOfficer(kingdom, ['branches.export'], await makeBranch(kingdom));
  expect(await api.refused('GET', `${GRID}/export.csv`)).toMatchObject({ status: 403 });
});

test('a sortable list moves a row to another group and closes the gap behind it', async () => {
  const list = new SortableList(GridView, ['grid_key']);
  await kingdom.db.command(await kingdom.app.get(Actors).system(), async (tx) => {
    const add = (grid_key: string, name: string) => list.append(tx, { grid_key, name, config: {} });
    const [a, , x] = [await add('left', 'a'), await add('left', 'b'), await add('right', 'x')];
    await list.move(tx, a, { before: x.public_id }, { grid_key: 'right' });
  });
  expect(
    await kingdom.db.column(sql`SELECT concat_ws(' ', grid_key, position, name) FROM grid_views ORDER BY 1`),
  ).toEqual(['left 1 b', 'right 1 a', 'right 2 x']);
});
