import { Command } from 'commander';
import { count, listed } from '@chancery/platform';
import { domains } from '../domains';
import { findPlugins, removePlugin } from '../remove-plugin';
import { type DataOptions, onKingdom, withConfig } from './environment';

interface Flags extends DataOptions {
  dryRun?: boolean;
  migration?: string[];
  table?: string[];
  source?: string[];
}

const remove = onKingdom(new Command('remove'))
  .description(
    'back the kingdom up, then delete a plugin’s data and end the roles that it gave. Stop the servers first',
  )
  .argument('<name>', 'as in its setting, Plugin.NAME.Active')
  .option('--dry-run', 'list its parts, and change nothing')
  .option('--migration <names...>', 'further migrations of the plugin')
  .option('--table <names...>', 'further tables')
  .option('--source <types...>', 'further source types of its grants and warrants')
  .action((name: string, flags: Flags) =>
    withConfig(flags, '', async (given) => {
      const config = { ...given, redisUrl: undefined, statementSeconds: 0 };
      const further = { migrations: flags.migration, tables: flags.table, sources: flags.source };
      if (flags.dryRun) return console.log((await findPlugins(config, domains, name, further)).parts);
      const { backup, parts, grants, warrants, unclaimed } = await removePlugin(config, domains, name, further);
      console.log(`The kingdom as it was is kept in ${backup}. Only a build with ${name} can restore it.`);
      console.log(
        `Removed ${name} and its ${count(parts.tables.length, 'table')}, and ended ${count(grants, 'grant')} and ${count(warrants, 'warrant')}.`,
      );
      if (unclaimed.length)
        console.log(`Grants from ${listed(unclaimed)} are still in force, and no plugin claims them.`);
      if (domains.plugins.includes(name))
        console.log(
          `This build has ${name}, so its next start makes it anew, empty. Take its lines out of each plugins.ts.`,
        );
    }),
  );

export const pluginsCommand = new Command('plugins').description('plugins').addCommand(remove);
