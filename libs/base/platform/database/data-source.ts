import pg from 'pg';
import { DataSource, DefaultNamingStrategy, MigrationExecutor, type QueryRunner, type Table } from 'typeorm';
import { requireKnownMigrations } from './absent-plugins';
import { type DatabaseLimits, poolOptions } from './connection';
import type { Migration } from './migration';
import type { EntityClass } from './reader';
import { advanceSequences } from './sequences';
import { EXTENSIONS } from './session-settings';

// A date stays a day rather than becoming midnight in the server's zone; counts and ids fit a number.
pg.types.setTypeParser(pg.types.builtins.DATE, (text) => text);
pg.types.setTypeParser(pg.types.builtins.INT8, Number);

const named = (table: Table | string, columns: string[], suffix: string) =>
  [bareName(table), ...columns].join('_').slice(0, 62 - suffix.length) + `_${suffix}`;
const bareName = (table: Table | string) => (typeof table === 'string' ? table : table.name).split('.').at(-1)!;

/** The names that PostgreSQL gives by itself, so that migrations need not spell them. */
class PostgresNames extends DefaultNamingStrategy {
  override primaryKeyName = (table: Table | string) => named(table, [], 'pkey');
  override uniqueConstraintName = (table: Table | string, columns: string[]) => named(table, columns, 'key');
  override foreignKeyName = (table: Table | string, columns: string[]) => named(table, columns, 'fkey');
  override indexName = (table: Table | string, columns: string[]) => named(table, columns, 'idx');
}

export interface Schema {
  entities: EntityClass[];
  migrations: Migration[];
}

export function openDataSource(url: string, schema: Schema, limits: DatabaseLimits = {}): Promise<DataSource> {
  return new DataSource({
    type: 'postgres',
    driver: pg,
    url,
    ...schema,
    namingStrategy: new PostgresNames(),
    installExtensions: false,
    uuidExtension: 'pgcrypto',
    extra: poolOptions(url, limits),
    // The pool replaces an idle connection that breaks.
    poolErrorHandler: () => undefined,
  }).initialize();
}

/** PostgreSQL passes over a schema that the user may not use, and then says only that a type does not exist. */
async function requireExtensionsInReach(runner: QueryRunner): Promise<void> {
  const [hidden]: { extname: string; remedy: string }[] = await runner.query(
    `SELECT extname, format('GRANT USAGE ON SCHEMA %s TO %I', extnamespace::regnamespace, current_user) AS remedy
    FROM pg_extension WHERE extname = ANY($1) AND NOT has_schema_privilege(extnamespace, 'USAGE')`,
    [EXTENSIONS],
  );
  if (hidden)
    throw new Error(`The extension ${hidden.extname} is in a schema that Chancery may not use; run ${hidden.remedy}.`);
}

/**
 * Applies pending migrations in one transaction and returns their names. Servers that start together take turns.
 * `plugins` names those of this build.
 */
export async function migrate(dataSource: DataSource, plugins: readonly string[] = []): Promise<string[]> {
  const lock = dataSource.createQueryRunner();
  const [{ statement_timeout: limit }] = await lock.query('SHOW statement_timeout');
  await lock.query('SET statement_timeout = 0');
  await lock.query(`SELECT pg_advisory_lock(hashtext('migrations'))`);
  try {
    await requireExtensionsInReach(lock);
    await requireKnownMigrations(lock.manager, plugins);
    // Before, since a migration may add rows; and after, since it may give them their ids.
    await advanceSequences(lock);
    const done = await new MigrationExecutor(dataSource, lock).executePendingMigrations();
    if (done.length) await advanceSequences(lock);
    return done.map(({ name }) => name);
  } finally {
    await lock.query(`SELECT pg_advisory_unlock(hashtext('migrations')), set_config('statement_timeout', $1, false)`, [
      limit,
    ]);
    await lock.release();
  }
}
