import { type DataSource, MigrationExecutor, type QueryRunner } from 'typeorm';
import { advanceSequences } from '@chancery/platform';
import { openBackupFile } from './backup-file';
import {
  type Contents,
  IN_SCHEMA,
  notOfExtension,
  quoted,
  type Summary,
  type Table,
  TABLES,
  TEXT_FORMS,
} from './catalogue';

export interface RestoreOptions {
  passphrase?: string;
  /** Replaces a kingdom that is there. */
  overwrite?: boolean;
  /** Called once the file has passed its checks, if a kingdom is about to be replaced. */
  beforeOverwriting?(): Promise<void>;
}

const DEADLOCK = '40P01';
const BATCH_CHARACTERS = 1_000_000;

const hasTable = async (runner: QueryRunner, name: string) =>
  (await runner.query('SELECT to_regclass($1) AS found', [name]))[0].found !== null;

async function holdsKingdom(runner: QueryRunner): Promise<boolean> {
  if (!(await hasTable(runner, 'cache_versions'))) {
    if ((await runner.query(TABLES)).length)
      throw new Error('The database holds tables that are not Chancery’s. Restore into an empty one.');
    return false;
  }
  return (await runner.query('SELECT FROM members UNION ALL SELECT FROM branches LIMIT 1')).length > 0;
}

async function runEach(runner: QueryRunner, query: string): Promise<void> {
  for (const { statement } of await runner.query(query)) await runner.query(statement);
}

async function dropEverything(runner: QueryRunner): Promise<void> {
  await runEach(
    runner,
    `SELECT format('DROP %s IF EXISTS %s CASCADE', CASE relkind WHEN 'r' THEN 'TABLE' WHEN 'v' THEN 'VIEW' ELSE 'SEQUENCE' END, oid::regclass) AS statement
    FROM pg_class c WHERE relkind IN ('r', 'v', 'S') AND relnamespace = ${IN_SCHEMA} AND ${notOfExtension('c.oid')} ORDER BY relkind = 'S'`,
  );
  await runEach(
    runner,
    `SELECT format('DROP ROUTINE IF EXISTS %s CASCADE', oid::regprocedure) AS statement
    FROM pg_proc p WHERE pronamespace = ${IN_SCHEMA} AND ${notOfExtension('p.oid')}`,
  );
}

/** Loads rows exactly as they were: no trigger fires, the audit log's included, and references are checked at the end. */
async function loadRows(runner: QueryRunner, lines: AsyncIterable<string>): Promise<number> {
  const tables: Table[] = await runner.query(TABLES);
  const keys: { holder: string; name: string; definition: string }[] =
    await runner.query(`SELECT conrelid::regclass::text AS holder, conname AS name,
    pg_get_constraintdef(oid) AS definition FROM pg_constraint WHERE contype = 'f' AND connamespace = ${IN_SCHEMA}`);
  for (const { holder, name } of keys) await runner.query(`ALTER TABLE ${holder} DROP CONSTRAINT ${quoted(name)}`);
  for (const { name } of tables)
    await runner.query(`ALTER TABLE ${quoted(name)} DISABLE TRIGGER USER; DELETE FROM ${quoted(name)}`);

  let table: Table | undefined;
  let [rows, characters] = [0, 0];
  const batch: string[] = [];
  async function store(): Promise<void> {
    if (!batch.length) return;
    const { name, columns } = table!;
    await runner.query(
      `INSERT INTO ${quoted(name)} (${columns.map((column) => quoted(column.name)).join()}) OVERRIDING SYSTEM VALUE
      SELECT ${columns.map(({ type }, index) => `(line ->> ${index})::${type}`).join()} FROM jsonb_array_elements($1::jsonb) line`,
      [`[${batch.join()}]`],
    );
    [rows, characters] = [rows + batch.splice(0).length, 0];
  }
  for await (const line of lines) {
    if (line.startsWith('"')) {
      await store();
      table = tables.find(({ name }) => name === JSON.parse(line));
    } else if (line.startsWith('[') && batch.push(line) && (characters += line.length) > BATCH_CHARACTERS)
      await store();
  }
  await store();

  for (const { name } of tables) await runner.query(`ALTER TABLE ${quoted(name)} ENABLE TRIGGER USER`);
  for (const { holder, name, definition } of keys)
    await runner.query(`ALTER TABLE ${holder} ADD CONSTRAINT ${quoted(name)} ${definition}`);
  return rows;
}

/** Builds the schema as the backup's release had it, fills it, and then migrates it as an upgrade would. */
async function rebuild(runner: QueryRunner, contents: Contents, lines: AsyncIterable<string>): Promise<number> {
  await runner.query(
    `${TEXT_FORMS}; SET CONSTRAINTS ALL IMMEDIATE; SELECT pg_advisory_xact_lock(hashtext('migrations'))`,
  );
  // Every request reads this table first, so holding it stops them before they hold anything else.
  const live = await hasTable(runner, 'cache_versions');
  if (live) await runner.query('LOCK TABLE cache_versions');
  const [before = {}] = live ? await runner.query('SELECT * FROM cache_versions') : [];
  await dropEverything(runner);

  const executor = new MigrationExecutor(runner.manager.dataSource, runner);
  const all = await executor.getPendingMigrations();
  for (const applied of contents.migrations) await executor.executeMigration(all.find(({ name }) => name === applied)!);
  const shape = (tables: Table[]) =>
    tables.map(({ name, columns }) => `${name}(${columns.map((column) => column.name)})`).sort();
  const made = shape(await runner.query(TABLES));
  const strange = shape(contents.tables).find((table) => !made.includes(table));
  if (strange)
    throw new Error(
      `The backup’s table ${strange.split('(')[0]} is not one that its migrations make, so it cannot be restored.`,
    );

  const rows = await loadRows(runner, lines);
  for (const { name, last_value } of contents.sequences)
    if (last_value !== null) await runner.query('SELECT setval(to_regclass($1), $2)', [quoted(name), last_value]);
  // A backup by 0.1.0 has no value for a sequence that was restarted and not used since, as after an import from KMP.
  await advanceSequences(runner);
  for (const later of all.filter(({ name }) => !contents.migrations.includes(name)))
    await executor.executeMigration(later);
  await advanceSequences(runner);
  // A running server empties its caches only when it sees a higher number.
  const [{ id: _id, ...groups }] = await runner.query('SELECT * FROM cache_versions');
  const raised = Object.keys(groups).map(
    (group) => `${quoted(group)} = ${Math.max(before[group] ?? 0, Number(contents.cache_versions[group]) || 0) + 1}`,
  );
  await runner.query(`UPDATE cache_versions SET ${raised.join()}`);
  return rows;
}

/** One transaction: if any part fails, the database stays as it was. */
export async function restore(dataSource: DataSource, path: string, options: RestoreOptions = {}): Promise<Summary> {
  const lines = await openBackupFile(path, options.passphrase);
  const reading = lines();
  const contents: Contents = JSON.parse((await reading.next()).value);
  await reading.return(undefined);
  const unknown = contents.migrations.find((applied) => !dataSource.migrations.some(({ name }) => name === applied));
  if (unknown)
    throw new Error(
      `The backup has the migration ${unknown}, from a newer Chancery or a plugin that this one lacks; upgrade first.`,
    );

  const runner = dataSource.createQueryRunner();
  try {
    if (await holdsKingdom(runner)) {
      if (!options.overwrite)
        throw new Error('There is already a kingdom here. To replace it with the backup, add --force.');
      await options.beforeOverwriting?.();
    }
    for (let attempt = 1; ; attempt++) {
      try {
        return {
          made: contents.made,
          tables: contents.tables.length,
          rows: await runner.manager.transaction(() => rebuild(runner, contents, lines())),
        };
      } catch (error) {
        if ((error as { code?: string }).code !== DEADLOCK || attempt === 4) throw error;
      }
    }
  } finally {
    await runner.release();
  }
}
