import { Argument, Command } from 'commander';
import { Cache, type CacheGroup, isSweep, JOBS, Outbox, Registry } from '@chancery/platform';
import { domains } from '../domains';
import { describeWholeApi } from '../openapi';
import { type DataOptions, onKingdom, withKingdom } from './environment';

export const migrateCommand = onKingdom(new Command('migrate'))
  .description('bring the database up to date')
  .action((options: DataOptions) => withKingdom(options, async () => console.log('The database is up to date.')));

const runJob = onKingdom(new Command('run'))
  .description('run a scheduled job now')
  .argument('<name>', 'as `chancery jobs list` shows it')
  .action((name: string, options: DataOptions) =>
    withKingdom(options, async (app) => {
      console.log((await app.get(Outbox).runSweep(name)) ?? 'Done.');
      await app.get(Outbox).drain();
    }),
  );

const listJobs = onKingdom(new Command('list'))
  .description('list the scheduled jobs')
  .action((options: DataOptions) =>
    withKingdom(options, async (app) => {
      const sweeps = app.get(Registry).active(JOBS).filter(isSweep);
      for (const { name, description } of sweeps) console.log(`${name.padEnd(26)}${description}`);
    }),
  );

export const jobsCommand = new Command('jobs').description('scheduled jobs').addCommand(runJob).addCommand(listJobs);

const clearCache = onKingdom(new Command('clear'))
  .description('empty one cache group, or all, on every server')
  .addArgument(new Argument('[group]').choices(domains.cacheGroups))
  .action((group: CacheGroup | undefined, options: DataOptions) =>
    withKingdom(options, async (app) => {
      await app.get(Cache).clear(group && [group]);
      console.log(`Cleared ${group ?? 'every group'}.`);
    }),
  );

export const cacheCommand = new Command('cache').description('caches').addCommand(clearCache);

export const openapiCommand = new Command('openapi')
  .description('print the OpenAPI spec, with every plugin on')
  .action(async () => console.log(JSON.stringify(await describeWholeApi(), null, 1)));
