import { sql } from '@chancery/platform';
import { TestKingdom } from '@chancery/testing';
import { domains } from '../../domains';
import { removePlugin } from '../../remove-plugin';

test('each plugin of this build can be removed from the sample kingdom, and comes back empty', async () => {
  const now = new Date().toISOString();
  const sample = await new TestKingdom({ now, demo: true }).start();
  await sample.stop();
  const config = { ...sample.config, demo: false };
  const ended = {};
  for (const name of domains.plugins) ended[name] = await removePlugin(config, domains, name);
  expect(ended['Officers'].grants).toBeGreaterThan(0);
  expect(ended['Officers'].warrants).toBeGreaterThan(0);

  const after = await new TestKingdom({ ...config, now }).start();
  try {
    for (const entity of domains.manifests.flatMap(({ plugin, entities = [] }) => (plugin ? entities : [])))
      expect(await after.db.findAll(entity)).toEqual([]);
    expect(await after.db.count(sql`documents WHERE kind LIKE 'Waivers.%'`)).toBe(0);
    const live = sql`member_roles WHERE source_type <> 'Direct Grant' AND COALESCE(expires_on, 'infinity') > GREATEST(start_on, now())`;
    expect(await after.db.count(live)).toBe(0);
    expect((await after.admin.get('/warrants')).length).toBeGreaterThan(0);
  } finally {
    await after.stop();
  }
});
