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
