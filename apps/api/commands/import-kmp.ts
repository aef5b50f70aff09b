import { readFile, stat } from 'node:fs/promises';
import { Command } from 'commander';
import { KmpImport, type KmpReport, MOST_KEY_FILE_BYTES, notAKeyFile } from '@chancery/kmp-import/api';
import { Actors, count, DomainError } from '@chancery/platform';
import { passphraseOption, requireFile } from './backup';
import { type DataOptions, onKingdom, withKingdom } from './environment';
import { addKmpFiles, describeFiles, progressPrinter } from './import-kmp-documents';

interface Flags extends DataOptions {
  dryRun?: boolean;
  json?: boolean;
  passphrase?: string;
  keyFile?: string;
  database?: string;
  documents?: string;
}

function describe({ applied, format, tables, unused_tables, unmapped_policies, files, next_steps }: KmpReport): void {
  const line = (name: string, ...cells: unknown[]) =>
    console.log(name.padEnd(40) + cells.map((cell) => String(cell).padStart(10)).join(''));
  line(format, 'read', 'imported', 'repaired', 'left');
  for (const { table, read, imported, repaired, left, reasons } of tables.filter(({ read }) => read)) {
    line(table, read, imported, repaired, left);
    for (const { rows, outcome, reason } of reasons) console.log(`    ${rows} ${outcome}: ${reason}`);
  }
  if (unused_tables.length) console.log(`\nChancery has no use yet for: ${unused_tables.join(', ')}.`);
  console.log('Rows that were left are in the table kmp_archive, without their secrets.');
  if (unmapped_policies.length)
    console.log(`${count(unmapped_policies.length, 'policy', 'policies')} had no counterpart; --json lists them.`);
  if (files) describeFiles(files);
  console.log(`\nWhat to do next:\n${next_steps.map((step) => `- ${step}`).join('\n')}`);
  console.log(applied ? '\nThe kingdom has moved in.' : '\nThis was a dry run. Nothing was stored.');
}

export const importKmpCommand = onKingdom(new Command('kmp'))
  .description('move a whole kingdom in from a KMP database dump, .kmpbackup file or .json.gz.enc archive')
  .argument('<file>')
  .option('--dry-run', 'report what would happen, and store nothing')
  .option('--json', 'print the report as JSON')
  .option('--database <name>', 'for a dump that holds several kingdoms')
  .option('--key-file <file>', 'the .kmpbackup-key.json of a hosted kingdom’s .json.gz.enc')
  .option('--documents <folder>', 'a copy of KMP’s images/uploaded; in a kingdom that has moved in, add only these')
  .addOption(passphraseOption('for a .kmpbackup file'))
  .action(
    async (path: string, { dryRun: dry_run, json, passphrase, database, keyFile, documents, ...flags }: Flags) => {
      await requireFile(path);
      if (keyFile) await requireFile(keyFile);
      try {
        if (keyFile && (await stat(keyFile)).size > MOST_KEY_FILE_BYTES) throw notAKeyFile();
        const key_file = keyFile ? await readFile(keyFile) : undefined;
        await withKingdom(flags, async (app) => {
          const importer = app.get(KmpImport);
          if (documents !== undefined && (await importer.hasMovedIn())) {
            console.error('The kingdom has moved in already, so only its files are added.');
            return addKmpFiles(app, documents, { dryRun: dry_run, json });
          }
          const options = { dry_run, passphrase, database, key_file, documents };
          const report = await importer.run(await app.get(Actors).system('Import'), path, options, progressPrinter());
          if (json) console.log(JSON.stringify(report));
          else describe(report);
        });
      } catch (error) {
        if (!(error instanceof DomainError)) throw error;
        if (json) console.log(JSON.stringify({ applied: false, error: { code: error.code, message: error.message } }));
        const flag = Object.keys(error.details?.fields ?? {}).map((name) => ` See --${name.replace('_', '-')}.`);
        throw new Error(`${error.message}${flag.join('')} Nothing was changed.`, { cause: error });
      }
    },
  );
