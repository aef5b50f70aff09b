import { randomBytes } from 'node:crypto';
import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { migrate, openDataSource } from '@chancery/platform';
import { domains } from '../domains';

const urlOf = (name: string) => process.env.TEST_DATABASE_URL!.replace(/[^/]+$/, name);

/** A new folder that goes when the run ends. */
export const scratchFolder = () => mkdtempSync(join(process.env.TEST_FOLDER!, 'scratch-'));

/** The URL of a new database: a copy of a migrated template, or with `migrated: false` an empty one. */
export async function createDatabase({ migrated = true } = {}): Promise<string> {
  const client = new pg.Client(process.env.TEST_DATABASE_URL);
  const name = `test_${randomBytes(6).toString('hex')}`;
  await client.connect();
  try {
    await client.query('SELECT pg_advisory_lock(1)');
    if (migrated && !(await client.query(`SELECT FROM pg_database WHERE datname = 'migrated'`)).rowCount) {
      await client.query('DROP DATABASE IF EXISTS migrating');
      await client.query('CREATE DATABASE migrating');
      const dataSource = await openDataSource(urlOf('migrating'), domains.schema);
      await migrate(dataSource).finally(() => dataSource.destroy());
      await client.query('ALTER DATABASE migrating RENAME TO migrated');
    }
    await client.query(`CREATE DATABASE ${name} TEMPLATE ${migrated ? 'migrated' : 'template0'}`);
    return urlOf(name);
  } finally {
    await client.end();
  }
}
