// What a database holds of plugins, known without their code.
import type { EntityManager } from 'typeorm';

export const PLUGIN_PARTS = [
  'migrations',
  'tables',
  'cache_groups',
  'settings',
  'sources',
  'notes',
  'jobs',
  'mail',
  'grids',
] as const;

/** By name. `sources` are the types of its grants and warrant subjects, and `notes` those of its records with notes. */
export type PluginParts = Record<(typeof PLUGIN_PARTS)[number], string[]>;

export const snakeCase = (name: string): string => name.replace(/(?<=.)[A-Z]/g, '_$&').toLowerCase();

const column = async (db: EntityManager, query: string) =>
  (await db.query<{ name: string }[]>(query)).map(({ name }) => name);

const hasTable = async (db: EntityManager, table: string) =>
  (await db.query('SELECT to_regclass($1) AS found', [table]))[0].found !== null;

export async function unknownMigrations(db: EntityManager): Promise<string[]> {
  if (!(await hasTable(db, 'migrations'))) return [];
  const applied = await column(db, 'SELECT name FROM migrations ORDER BY id');
  return applied.filter((name) => !db.dataSource.migrations.some((known) => known.name === name));
}

/** Each start records its plugins' parts. 0.1.0 did not, so those are told by their names, as the generator gives them. */
export async function pluginsIn(db: EntityManager): Promise<Map<string, PluginParts>> {
  if (!(await hasTable(db, 'settings'))) return new Map();
  const switches = await column(
    db,
    `SELECT split_part(name, '.', 2) AS name FROM settings WHERE name ~ '^Plugin[.][A-Za-z0-9]+[.]Active$' ORDER BY length(name) DESC`,
  );
  const all = await column(db, 'SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema()');
  const tables = all.filter((name) => !db.dataSource.entityMetadatas.some(({ tableName }) => tableName === name));
  const migrations = await unknownMigrations(db);
  const none = Object.fromEntries(PLUGIN_PARTS.map((part): [string, string[]] => [part, []])) as PluginParts;
  // The longest name comes first, so that Event does not claim what is EventSites'.
  const told = switches.map((name): [string, PluginParts] => [
    name,
    {
      ...none,
      migrations: migrations.filter((one) => switches.find((plugin) => one.includes(plugin)) === name),
      tables: tables.filter((one) => switches.find((plugin) => one.startsWith(`${snakeCase(plugin)}_`)) === name),
    },
  ]);
  const rows: { name: string; parts: PluginParts }[] = all.includes('plugins')
    ? await db.query('SELECT name, parts FROM plugins')
    : [];
  // Where there are records, a switch without one came from KMP, and has nothing behind it.
  return new Map(all.includes('plugins') ? rows.map(({ name, parts }) => [name, parts]) : told);
}

/** Refuses a database that has migrations which this build does not know, and says whose they are. */
export async function requireKnownMigrations(db: EntityManager, built: readonly string[]): Promise<void> {
  const unknown = await unknownMigrations(db);
  if (!unknown.length) return;
  const plugins = [...(await pluginsIn(db))].filter(([name]) => !built.includes(name));
  const ownerOf = (migration: string) => plugins.find(([, { migrations }]) => migrations.includes(migration))?.[0];
  const stray = unknown.find((migration) => !ownerOf(migration));
  // Every later release has the table.
  if (stray && (await hasTable(db, 'plugins')))
    throw new Error(`The database is newer than this Chancery (it has migration ${stray}); upgrade Chancery.`);
  const name = ownerOf(unknown[0]!);
  throw new Error(
    stray
      ? `The database has the migration ${stray}, of a plugin that this build lacks; use a build that has it, or run \`chancery plugins remove NAME --migration ${stray}\`.`
      : `The database has the plugin ${name}, which this build lacks; use a build that has it, or run \`chancery plugins remove ${name}\`.`,
  );
}
