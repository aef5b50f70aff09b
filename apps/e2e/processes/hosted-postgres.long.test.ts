import { join } from 'node:path';
import { sql } from '@chancery/platform';
import { makeMember, scratchFolder, TestKingdom } from '@chancery/testing';
import { describeWithPostgres15, Postgres15 } from '../support/postgres-15';
import { Chancery } from '../support/server';

const ODD_DEFAULTS = [
  `datestyle = 'SQL, DMY'`,
  `timezone = 'Asia/Tokyo'`,
  `intervalstyle = 'sql_standard'`,
  `bytea_output = 'escape'`,
  `standard_conforming_strings = off`,
  `default_transaction_isolation = 'serializable'`,
  `idle_in_transaction_session_timeout = 1000`,
  `synchronous_commit = off`,
];
const SUCCESS = { code: 0, stderr: '' };

describeWithPostgres15('on a host’s PostgreSQL 15', () => {
  const postgres = new Postgres15();
  const chancery = (DATABASE_URL: string, ...args: string[]) =>
    Chancery.run(args, { env: { DATABASE_URL }, cwd: scratchFolder() });

  beforeAll(async () => {
    await postgres.start();
    await postgres.run(
      'postgres',
      ...['pooled', 'restored', 'shared'].map((name) => `CREATE DATABASE ${name} OWNER herald`),
      ...ODD_DEFAULTS.map((setting) => `ALTER ROLE herald SET ${setting}`),
    );
  });
  afterAll(() => postgres.stop());

  /** Writes, reads and exports, and returns the settings that a read and a write ran with. */
  async function aDaysWork(databaseUrl: string) {
    const kingdom = new TestKingdom({ databaseUrl, statementSeconds: 60 });
    try {
      const { admin } = await kingdom.start();
      const tag = `${await kingdom.db.count(sql`members`)}`;
      const { id } = await makeMember(kingdom, {
        sca_name: `Renée ${tag}`,
        email_address: `renee${tag}@example.org`,
        membership_expires_on: '2028-02-03',
      });
      expect(await admin.get(`/members/${id}`)).toMatchObject({
        membership_expires_on: '2028-02-03',
        created: expect.stringMatching(/^2027-03-10T18:00:00(\.000Z|\+00:00)$/),
      });
      expect(await admin.get('/members?search=renee')).toContainEqual(expect.objectContaining({ id }));
      const exported = await admin.call(
        'GET',
        '/grids/Members.index.main/export.csv?columns=sca_name,membership_expires_on',
      );
      expect(exported.text).toContain(`Renée ${tag},2028-02-03`);
      const settings = `SELECT current_setting('statement_timeout') AS limit, current_setting('jit') AS jit,
        current_setting('transaction_isolation') AS isolation, current_setting('synchronous_commit') AS durable,
        current_setting('idle_in_transaction_session_timeout') AS idle, current_setting('work_mem') AS memory`;
      const [read, [write]] = [await kingdom.db.first(sql.raw(settings)), await kingdom.db.dataSource.query(settings)];
      expect(write).toEqual(read);
      expect(read).toMatchObject({ limit: '1min', jit: 'off', isolation: 'read committed', durable: 'on', idle: '0' });
      return read;
    } finally {
      await kingdom.stop();
    }
  }

  test('works through PgBouncer whatever the defaults, and so do backup and restore', async () => {
    const [pooled, restored] = ['pooled', 'restored'].map((name) => postgres.url(name, postgres.bouncerPort));
    await aDaysWork(pooled);
    const file = join(scratchFolder(), 'kingdom.backup');
    expect(await chancery(pooled, 'backup', file)).toMatchObject(SUCCESS);
    expect(await chancery(restored, 'restore', file)).toMatchObject(SUCCESS);
    await aDaysWork(restored);
  });

  test('keeps both the URL’s options and its own', async () => {
    const options = encodeURIComponent('-c work_mem=9MB -c datestyle=German -c jit=on');
    expect(await aDaysWork(`${postgres.url('pooled')}?options=${options}`)).toMatchObject({ memory: '9MB' });
  });

  test('finds extensions in another schema, or names the grant that it lacks', async () => {
    const extensions = ['citext', 'pg_trgm', 'unaccent', 'btree_gist'];
    await postgres.run(
      'shared',
      'CREATE SCHEMA extras',
      ...extensions.map((name) => `CREATE EXTENSION ${name} SCHEMA extras`),
    );
    const grant = 'GRANT USAGE ON SCHEMA extras TO herald';
    expect(await chancery(postgres.url('shared'), 'migrate')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(grant),
    });
    await postgres.run('shared', grant);
    await aDaysWork(postgres.url('shared'));
    const file = join(scratchFolder(), 'kingdom.backup');
    expect(await chancery(postgres.url('shared'), 'backup', file)).toMatchObject(SUCCESS);
    expect(await chancery(postgres.url('shared'), 'restore', file, '--force')).toMatchObject(SUCCESS);
  });

  test('names two remedies for a self-signed certificate, in one sentence, and both work', async () => {
    const url = `${postgres.url('pooled')}?sslmode=require`;
    expect(await chancery(url, 'migrate')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^.*self-signed.*sslrootcert=FILE.*sslmode=no-verify.*\n$/),
    });
    expect(await chancery(`${url}&sslrootcert=${postgres.certificate}`, 'migrate')).toMatchObject(SUCCESS);
    expect(await chancery(url.replace('require', 'no-verify'), 'migrate')).toMatchObject(SUCCESS);
  });
});
