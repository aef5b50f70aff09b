import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { DataSource } from 'typeorm';
import { migrate, migration, openDataSource } from '@chancery/platform';
import { createDatabase, scratchFolder, TestKingdom, useKingdom } from '@chancery/testing';
import { domains } from '../../../../apps/api/domains';
import { backUp, backUpBeforeMigration, restore } from '../api';

const kingdom = useKingdom({ demo: true, embeddedDatabase: true });
const opened: DataSource[] = [];
afterAll(() => Promise.all(opened.map((source) => source.destroy())));

async function database(url?: string, migrations = domains.schema.migrations) {
  opened.push(await openDataSource(url ?? (await createDatabase({ migrated: false })), { entities: [], migrations }));
  return opened.at(-1);
}
async function backedUp(passphrase?: string, from = kingdom) {
  const path = join(scratchFolder(), 'kingdom.backup');
  await backUp(from.config.databaseUrl, path, from.clock.now(), passphrase);
  return path;
}
async function fingerprint(source: DataSource) {
  const found = { sequences: await source.query('SELECT sequencename, last_value FROM pg_sequences ORDER BY 1') };
  for (const { tablename } of await source.query(
    `SELECT tablename FROM pg_tables WHERE schemaname = 'public' AND tablename <> 'cache_versions'`,
  )) {
    found[tablename] = await source.query(
      `SELECT count(*), md5(string_agg(t::text, '' ORDER BY t::text)) FROM ${tablename} t`,
    );
  }
  return found;
}
const ADD_MOTTO = migration(
  2099_01_01_00001,
  'AddMotto',
  `ALTER TABLE branches RENAME location TO seat; ALTER TABLE branches ADD motto text; UPDATE branches SET motto = 'Onward'`,
);
const automatic = () => readdirSync(join(kingdom.config.dataDir, 'backups'));

test('an encrypted backup restores every table and sequence, with its guards back in place', async () => {
  const card = Buffer.concat([Buffer.from('%PDF-1.7'), Buffer.alloc(600_000, '00ff0a5c', 'hex'), Buffer.from('%%EOF')]);
  expect((await kingdom.admin.upload('/members/1/membership-card', 'card.pdf', card)).status).toBe(200);
  await kingdom.admin.post('/branches', { name: 'Þ "\\ \u2028 𝔄', type: 'Shire', location: 'null' });
  const [path, target] = [await backedUp('reeds'), await database()];
  await expect(restore(target, path)).rejects.toThrow('Give its passphrase');
  await expect(restore(target, path, { passphrase: 'rushes' })).rejects.toThrow('passphrase is wrong');
  await restore(target, path, { passphrase: 'reeds' });
  expect(await fingerprint(target)).toEqual(await fingerprint(kingdom.db.dataSource));
  await expect(target.query('DELETE FROM audit_log')).rejects.toThrow('append-only');
  await expect(target.query('DELETE FROM members')).rejects.toThrow('foreign key');
});

test('a damaged, cut or foreign file is refused', async () => {
  const [path, target] = [await backedUp(), await database()];
  const bytes = readFileSync(path);
  const flipped = Buffer.from(bytes);
  flipped[5000] ^= 1;
  for (const [content, message] of [
    [flipped, 'damaged'],
    [bytes.subarray(0, -1), 'damaged'],
    [bytes.subarray(0, 20), 'damaged'],
    ['', 'not a Chancery backup'],
    ['CHANCERY-BACKUP 2\n', 'upgrade'],
  ] as const) {
    writeFileSync(path, content);
    await expect(restore(target, path)).rejects.toThrow(message);
  }
  expect(await fingerprint(target)).toEqual({ sequences: [] });
});

test('a kingdom is replaced only when asked, and its running server forgets what it had cached', async () => {
  const live = await new TestKingdom().start();
  try {
    const [path, target] = [await backedUp(undefined, live), await database(live.config.databaseUrl)];
    await live.admin.post('/branches', { name: 'Later', type: 'Shire' });
    await expect(restore(target, path)).rejects.toThrow('already a kingdom');
    expect(await live.admin.get('/branches')).toHaveLength(1);
    await restore(target, path, { overwrite: true });
    expect(await live.admin.get('/branches')).toEqual([]);
    await live.admin.post('/branches', { name: 'Later', type: 'Shire' });
  } finally {
    await live.stop();
  }
});

test('an older backup restores into a newer release, even one already migrated, but not the other way', async () => {
  const [path, newer] = [await backedUp(), await database(undefined, [...domains.schema.migrations, ADD_MOTTO])];
  await migrate(newer);
  await restore(newer, path);
  expect(await newer.query('SELECT DISTINCT motto FROM branches')).toEqual([{ motto: 'Onward' }]);
  expect(await migrate(newer)).toEqual([]);
  await expect(restore(await database(undefined, domains.schema.migrations.slice(0, -1)), path)).rejects.toThrow(
    'upgrade first',
  );
});

test('the embedded database is backed up daily, keeping the latest few, and before a migration', async () => {
  await kingdom.admin.put('/settings/Backups.KeepDaily', { value: 2 });
  for (let day = 0; day < 3; day++) {
    kingdom.clock.advanceDays(1);
    await kingdom.sweep('backups.daily');
  }
  await backUpBeforeMigration(kingdom.config, kingdom.db.dataSource, kingdom.clock.now());
  expect(automatic()).toEqual(['daily-2027-03-12T180000Z.backup', 'daily-2027-03-13T180000Z.backup']);
  await backUpBeforeMigration(
    kingdom.config,
    await database(kingdom.config.databaseUrl, [...domains.schema.migrations, ADD_MOTTO]),
    kingdom.clock.now(),
  );
  expect(automatic()).toContain('before-migration-2027-03-13T180000Z.backup');
});
