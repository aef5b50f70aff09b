import { join } from 'node:path';
import pg from 'pg';
import { KmpImport } from '@chancery/kmp-import/api';
import { Actors, migrate, openDataSource, sql } from '@chancery/platform';
import { createDatabase, doADaysWork, makeBranch, scratchFolder, TestKingdom, useKingdom } from '@chancery/testing';
import { domains } from '../../../../apps/api/domains';
import { ODD_KINGDOM } from '../../../kmp-import/test/odd-kingdom';
import { mariaDump, saved } from '../../../kmp-import/test/writers';
import { backUp, restore } from '../api';
import { openBackupFile, writeBackupFile } from '../api/backup-file';

const kingdom = useKingdom();
const path = join(scratchFolder(), 'kingdom.backup');
beforeAll(async () => {
  await kingdom.app.get(KmpImport).run(await kingdom.app.get(Actors).system(), saved(mariaDump(ODD_KINGDOM)));
  await backUp(kingdom.config.databaseUrl, path, kingdom.clock.now());
});

/** Restores into a new database, and asks it one thing before any server has started on it. */
async function restored(backup: string, question = 'SELECT') {
  const databaseUrl = await createDatabase({ migrated: false });
  const source = await openDataSource(databaseUrl, domains.schema);
  try {
    await restore(source, backup);
    return { databaseUrl, answer: (await source.query(question))[0] };
  } finally {
    await source.destroy();
  }
}

async function workOn(databaseUrl: string) {
  const served = await new TestKingdom({ databaseUrl }).start();
  return doADaysWork(served).finally(() => served.stop());
}

const nextBranchId = async () => (await kingdom.db.column<number>(sql`SELECT nextval('branches_id_seq')`))[0];

test('a kingdom that moved in from KMP is backed up and restored, and then does a day’s work', async () => {
  expect(await workOn((await restored(path)).databaseUrl)).toEqual({ untouched: [] });
});

test('a backup that lacks its sequences’ values, as 0.1.0 wrote them after an import, is mended by the restore', async () => {
  const lines = (await openBackupFile(path))();
  async function* withoutValues() {
    const contents = JSON.parse((await lines.next()).value);
    for (const sequence of contents.sequences) sequence.last_value = null;
    yield `${JSON.stringify(contents)}\n`;
    for await (const line of lines) yield `${line}\n`;
  }
  await writeBackupFile(`${path}.old`, withoutValues());
  const { answer } = await restored(`${path}.old`, `SELECT nextval('members_id_seq') - max(id) AS step FROM members`);
  expect(answer).toEqual({ step: 1 });
});

test('a kingdom that was restored with its ids back at 1 is mended by its next start', async () => {
  const rewind = `SELECT count(setval(oid, 1, false)) FROM pg_class WHERE relkind = 'S'`;
  expect(await workOn((await restored(path, rewind)).databaseUrl)).toEqual({ untouched: [] });
});

test('neither a start nor a restore gives out again the id of a row that has gone', async () => {
  await kingdom.db.rows(sql`ALTER SEQUENCE branches_id_seq RESTART WITH 70000`);
  await migrate(kingdom.db.dataSource);
  await backUp(kingdom.config.databaseUrl, `${path}.ahead`, kingdom.clock.now());
  expect((await restored(`${path}.ahead`, `SELECT nextval('branches_id_seq') AS id`)).answer).toEqual({ id: 70000 });
  expect(await nextBranchId()).toBe(70000);
});

test('a start does not move back a sequence that another server draws past the rows meanwhile', async () => {
  await makeBranch(kingdom);
  await kingdom.db.rows(sql`SELECT setval('branches_id_seq', max(id) - 2) FROM branches`);
  const other = new pg.Client(kingdom.config.databaseUrl);
  await other.connect();
  try {
    await other.query(`BEGIN; SELECT nextval('branches_id_seq')`);
    const starting = migrate(kingdom.db.dataSource);
    const waiting = sql`pg_locks WHERE NOT granted AND relation = 'branches_id_seq'::regclass`;
    while (!(await kingdom.db.exists(waiting)));
    const { rows } = await other.query(`SELECT max(nextval('branches_id_seq')) AS id FROM generate_series(1, 10)`);
    await other.query('COMMIT');
    await starting;
    expect(await nextBranchId()).toBe(rows[0].id + 1);
  } finally {
    await other.end();
  }
});
