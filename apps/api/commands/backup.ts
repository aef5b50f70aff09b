import { existsSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { backUp, isBackupFile, keepBackup, restore } from '@chancery/backups/api';
import { Clock, count, openDataSource } from '@chancery/platform';
import { createContext } from '../application';
import { domains } from '../domains';
import { type DataOptions, onKingdom, withConfig } from './environment';

interface Flags extends DataOptions {
  passphrase?: string;
  force?: boolean;
}

export const passphraseOption = (use: string) =>
  new Option('--passphrase <text>', `${use}; the variable keeps it out of the process list`).env('CHANCERY_PASSPHRASE');

export async function requireFile(path: string): Promise<void> {
  if (!(await stat(path).catch(() => undefined))?.isFile()) throw new Error(`There is no file ${path}.`);
}

const sizeOf = ({ rows, tables }: { rows: number; tables: number }) =>
  `${count(rows, 'row')} in ${count(tables, 'table')}`;

export const backupCommand = onKingdom(new Command('backup'))
  .description('write the whole kingdom to one file')
  .argument('<file>')
  .option('--force', 'replace a file that is not a backup')
  .addOption(passphraseOption('encrypt the file'))
  .action(async (path: string, flags: Flags) => {
    if (!existsSync(dirname(resolve(path)))) throw new Error(`There is no folder ${dirname(path)}.`);
    const existing = await stat(path).catch(() => undefined);
    if (existing?.isFile() === false) throw new Error(`${path} is not a plain file. Name one to write.`);
    // A schedule may write to one name every night, and a script to the empty file that `mktemp` made.
    if (existing?.size && !flags.force && !(await isBackupFile(path).catch(() => false)))
      throw new Error(`${path} exists and is not a Chancery backup. Name another file, or add --force to replace it.`);
    const summary = await withConfig(flags, '', ({ databaseUrl }) =>
      backUp(databaseUrl, path, new Clock().now(), flags.passphrase),
    );
    console.log(`Backed up ${sizeOf(summary)} to ${path}${flags.passphrase ? ', encrypted' : ''}.`);
  });

export const restoreCommand = onKingdom(new Command('restore'))
  .description('bring a kingdom back from a backup')
  .argument('<file>')
  .option('--force', 'replace the kingdom that is there')
  .addOption(passphraseOption('for an encrypted backup'))
  .action(async (path: string, flags: Flags) => {
    await requireFile(path);
    await withConfig(flags, '', async (config) => {
      const dataSource = await openDataSource(config.databaseUrl, domains.schema);
      async function beforeOverwriting() {
        if (config.embeddedDatabase)
          console.log(
            `The kingdom that was here is kept in ${await keepBackup(config, 'before-restore', new Clock().now(), Infinity)}.`,
          );
      }
      try {
        const options = { passphrase: flags.passphrase, overwrite: flags.force, beforeOverwriting };
        const summary = await restore(dataSource, path, options);
        console.log(`Restored ${sizeOf(summary)}, as they were at ${summary.made}.`);
        if (!(await dataSource.query('SELECT FROM kmp_archive LIMIT 1')).length) return;
      } finally {
        await dataSource.destroy();
      }
      // A start brings archived rows to life, and a server that is running will not start again.
      await (await createContext({ ...config, redisUrl: undefined, statementSeconds: 0 })).close();
    });
  });
