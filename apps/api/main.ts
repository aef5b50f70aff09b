import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { version } from '../../package.json';
import { adminCommand } from './commands/admin';
import { backupCommand, restoreCommand } from './commands/backup';
import { importCommand } from './commands/import';
import { serveCommand } from './commands/serve';
import { cacheCommand, jobsCommand, migrateCommand, openapiCommand } from './commands/upkeep';
import { workerCommand } from './commands/worker';

// On a machine with much memory, V8 lets garbage grow to four times what is in use before it collects.
setFlagsFromString('--heap-growing-percent=40');

const program = new Command('chancery').description('A kingdom management portal').version(version);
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
  openapiCommand,
]) {
  program.addCommand(command);
}

program.parseAsync().catch((error: Error) => {
  console.error(process.env.CHANCERY_DEBUG ? error : error.message || String(error));
  // A start that failed half-way may have left connections open.
  process.exit(1);
});
