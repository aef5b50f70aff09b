import { keepBackup } from '@chancery/backups/api';
import { recordPlugin, RemovePlugin } from '@chancery/operations/api';
import {
  Actors,
  Clock,
  type Config,
  Database,
  Domain,
  Domains,
  listed,
  type Migration,
  openDataSource,
  type PluginParts,
  pluginsIn,
  unique,
  unknownMigrations,
} from '@chancery/platform';
import { DIRECT_GRANT } from '@chancery/rbac/api';
import { createContext } from './application';

/** Parts that neither a record nor their names show to be the plugin's. */
export type FurtherParts = Partial<Pick<PluginParts, 'migrations' | 'tables' | 'sources'>>;

/** The plugins in the database that this build lacks, and this one in any case, with the parts of each. */
export async function findPlugins(config: Config, domains: Domains, name: string, further: FurtherParts = {}) {
  const dataSource = await openDataSource(config.databaseUrl, domains.schema);
  try {
    const plugins = await pluginsIn(dataSource.manager);
    const parts = plugins.get(name);
    if (!parts)
      throw new Error(`The database has no plugin ${name}. It has ${listed([...plugins.keys()].sort()) || 'none'}.`);
    const unknown = await unknownMigrations(dataSource.manager);
    const foreign =
      further.migrations?.find((one) => !unknown.includes(one)) ??
      further.tables?.find((one) =>
        ['migrations', 'cache_versions', ...dataSource.entityMetadatas.map(({ tableName }) => tableName)].includes(one),
      ) ??
      further.sources?.find(
        (one) =>
          one === DIRECT_GRANT || [...plugins].some(([other, { sources }]) => other !== name && sources.includes(one)),
      );
    if (foreign) throw new Error(`${foreign} cannot be removed with ${name}: it is not a part of a missing plugin.`);
    for (const part of ['migrations', 'tables', 'sources'] as const)
      parts[part] = unique([...parts[part], ...(further[part] ?? [])]);
    const absent = [...plugins].filter(
      ([one, { migrations }]) => !domains.plugins.includes(one) && (one === name || migrations.length),
    );
    return { parts, absent };
  } finally {
    await dataSource.destroy();
  }
}

/** Lets a server's services start on a database in which these migrations have already run. */
function standingInFor(names: string[]) {
  const applied = (name: string): Migration =>
    class {
      name = name;
      up = async () => undefined;
      down = async () => undefined;
    };
  @Domain({ name: 'Absent', description: 'Plugins that this build lacks.', migrations: names.map(applied) })
  class Absent {}
  return Absent;
}

/** Takes a backup, ends the grants and warrants that the plugin gave, and drops all that it keeps. */
export async function removePlugin(config: Config, domains: Domains, name: string, further: FurtherParts = {}) {
  const { absent } = await findPlugins(config, domains, name, further);
  const backup = await keepBackup(config, 'before-removal', new Clock().now(), Infinity);
  const standIn = standingInFor(absent.flatMap(([, { migrations }]) => migrations));
  const app = await createContext(config, new Domains([...domains.modules, standIn]));
  try {
    const actor = await app.get(Actors).system();
    // A database of 0.1.0 has only now got its table of plugins, which must not forget the absent ones.
    await app.get(Database).command(actor, async (tx) => {
      for (const [one, parts] of absent) await recordPlugin(tx, one, parts);
    });
    const { parts } = await findPlugins(config, domains, name, further);
    const removal = app.get(RemovePlugin);
    const ended = await removal.remove(actor, name, parts);
    return { backup, parts, ...ended, unclaimed: await removal.unclaimedSources(actor) };
  } finally {
    await app.close();
  }
}
