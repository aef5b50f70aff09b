import { join } from 'node:path';
import { backUp, restore } from '@chancery/backups/api';
import { Domains, openDataSource, sql } from '@chancery/platform';
import { createDatabase, makeOfficer, makePeriod, makeRoster, signRoster, TestKingdom } from '@chancery/testing';
import { createContext } from '../../application';
import { domains } from '../../domains';
import { removePlugin } from '../../remove-plugin';
import { commission } from './commissioning';
import { HeraldsModule } from './heralds';

const withHeralds = new Domains([...domains.modules, HeraldsModule]);
const without = (name) => new Domains(domains.modules.filter((_, index) => domains.manifests[index].name !== name));

async function using(url, build, work) {
  const dataSource = await openDataSource(url, build.schema);
  return work(dataSource).finally(() => dataSource.destroy());
}
const query = ({ databaseUrl }, text) => using(databaseUrl, domains, (dataSource) => dataSource.query(text));

async function restored(path, build) {
  const databaseUrl = await createDatabase({ migrated: false });
  await using(databaseUrl, build, (dataSource) => restore(dataSource, path));
  return { databaseUrl };
}

async function expectRestorable(config, build) {
  const path = join(config.dataDir, 'after.backup');
  await backUp(config.databaseUrl, path, new Date());
  const members = 'SELECT id, sca_name FROM members ORDER BY id';
  expect(await query(await restored(path, build), members)).toEqual(await query(config, members));
}

/** The command reads the real clock, so these kingdoms live in the real present. */
async function stopped(options, story = async (_kingdom) => undefined) {
  const kingdom = await new TestKingdom({ now: new Date().toISOString(), ...options }).start();
  await story(kingdom).finally(() => kingdom.stop());
  return kingdom.config;
}

test('a plugin that the build lacks is named, and is removed with the power that it gave', async () => {
  let signed, pending;
  const config = await stopped({ plugins: [HeraldsModule] }, async (kingdom) => {
    await makePeriod(kingdom, '2020-01-01', '2039-12-31');
    const by = await makeOfficer(kingdom, ['heralds.commission']);
    const herald = await commission(kingdom, by);
    signed = await signRoster(kingdom, (await makeRoster(kingdom, herald.line)).id);
    pending = await makeRoster(kingdom, (await commission(kingdom, by)).line);
    expect(await herald.hasPower()).toBe(true);
    await kingdom.db.rows(sql`ALTER TABLE members ADD heralds_title text`);
  });
  await expect(createContext(config)).rejects.toThrow(
    'The database has the plugin Heralds, which this build lacks; use a build that has it, or run `chancery plugins remove Heralds`.',
  );
  await expect(removePlugin(config, domains, 'Bards')).rejects.toThrow('It has Activities, Awards, Heralds,');
  await expect(removePlugin(config, domains, 'Heralds', { tables: ['members'] })).rejects.toThrow('cannot be removed');

  expect(await removePlugin(config, domains, 'Heralds')).toMatchObject({ grants: 2, warrants: 2, unclaimed: [] });
  await stopped(config, async ({ admin, db }) => {
    const statusOf = async ({ warrants }) => (await admin.get(`/warrants/${warrants[0].id}`)).status;
    expect([await statusOf(signed), await statusOf(pending)]).toEqual(['Deactivated', 'Cancelled']);
    expect(await db.count(sql`member_roles WHERE source_type LIKE 'Commission%' AND expires_on IS NULL`)).toBe(0);
    expect(await db.count(sql`settings WHERE name LIKE '%Heralds%'`)).toBe(0);
    expect(await db.count(sql`audit_log WHERE action = 'removed' AND label = 'Heralds'`)).toBe(1);
  });
  await expectRestorable(config, domains);
  await (await createContext(config, withHeralds)).close();
  expect(await query(config, 'SELECT * FROM commissions')).toEqual([]);
});

test('a plugin of a database that 0.1.0 last ran is told by its names, and the backup holds it', async () => {
  const config = await stopped({});
  await query(
    config,
    `DROP TABLE plugins; DELETE FROM migrations WHERE name LIKE 'CreatePlugins%';
    INSERT INTO branches (name, type) VALUES ('Stargate', 'Barony');
    INSERT INTO template_notices (name, branch_id) SELECT 'Feast', id FROM branches`,
  );
  const build = without('Template');
  await expect(createContext(config, build)).rejects.toThrow('the plugin Template, which this build lacks');
  const { backup, parts } = await removePlugin(config, build, 'Template');
  expect(parts.tables).toEqual(['template_notices']);
  await (await createContext(config, build)).close();
  await expectRestorable(config, build);
  expect(await query(await restored(backup, domains), 'SELECT name FROM template_notices')).toEqual([
    { name: 'Feast' },
  ]);
});

test('a migration that a plugin of this build does not know is from a newer one', async () => {
  const config = await stopped({});
  await query(
    config,
    `INSERT INTO migrations (timestamp, name) VALUES (9999999999999, 'Later9999999999999');
    UPDATE plugins SET parts = jsonb_set(parts, '{migrations}', '["Later9999999999999"]') WHERE name = 'Template'`,
  );
  await expect(createContext(config)).rejects.toThrow('The database is newer');
});
