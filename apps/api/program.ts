import { Command } from 'commander';
import { version } from '../../package.json';
import { adminCommand } from './commands/admin';
import { backupCommand, restoreCommand } from './commands/backup';
import { importCommand } from './commands/import';
import { pluginsCommand } from './commands/plugins';
import { serveCommand } from './commands/serve';
import { cacheCommand, jobsCommand, migrateCommand, openapiCommand } from './commands/upkeep';
import { workerCommand } from './commands/worker';

export const program = new Command('chancery').description('A kingdom management portal').version(version);
for (const command of [
  serveCommand,
  workerCommand,
  importCommand,
  backupCommand,
  restoreCommand,
  adminCommand,
  migrateCommand,
  jobsCommand,
  cacheCommand,
  pluginsCommand,
  openapiCommand,
]) {
  program.addCommand(command);
}
