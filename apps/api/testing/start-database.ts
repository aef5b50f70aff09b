import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { useEmbeddedPostgres } from '../postgres/embedded-postgres';

/** One throwaway PostgreSQL serves the whole run. Each test file clones a database in it. */
export default async function startDatabase() {
  const folder = mkdtempSync(join(tmpdir(), 'chancery-test-'));
  const settings = ['fsync=off', 'synchronous_commit=off', 'full_page_writes=off', 'max_connections=300'];
  const database = await useEmbeddedPostgres(folder, settings);
  process.env.TEST_DATABASE_URL = database.url;
  process.env.TEST_FOLDER = folder;
  (globalThis as any).testDatabase = database;
}
