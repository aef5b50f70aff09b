const { mkdtempSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { requireFrom } = require('./typescript.cjs');

/** One throwaway PostgreSQL serves the whole run. Each test file clones a database in it. */
module.exports = async function startDatabase() {
  const { useEmbeddedPostgres } = requireFrom(__filename)('../../postgres/embedded-postgres.ts');
  const folder = mkdtempSync(join(tmpdir(), 'chancery-test-'));
  const settings = ['fsync=off', 'synchronous_commit=off', 'full_page_writes=off', 'max_connections=300'];
  globalThis.testDatabase = await useEmbeddedPostgres(folder, settings);
  process.env.TEST_DATABASE_URL = globalThis.testDatabase.url;
  process.env.TEST_FOLDER = folder;
};
