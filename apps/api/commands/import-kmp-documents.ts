import type { INestApplicationContext } from '@nestjs/common';
import { Command } from 'commander';
import { type KmpFilesReport, KmpImport, type KmpProgress } from '@chancery/kmp-import/api';
import { Actors, count } from '@chancery/platform';
import { type DataOptions, onKingdom, withKingdom } from './environment';

export interface FileFlags {
  dryRun?: boolean;
  json?: boolean;
}

/** A line for each tenth, on standard error, which leaves standard output to the report. */
export function progressPrinter(): (progress: KmpProgress) => void {
  let shown = -1;
  return ({ stage, percent }) => {
    if (shown !== (shown = Math.floor(percent / 10))) console.error(`${stage}: ${percent}%`);
  };
}

export function describeFiles({ added, outdated, missing, damaged }: KmpFilesReport): void {
  // KMP's users chose the names, which could hold orders for the terminal.
  const say = (line: string) => console.log(line.replace(/\p{Cc}/gu, '?'));
  for (const { path, name } of missing) say(`Missing: ${path} (${name})`);
  for (const { path, name, reason } of damaged) say(`Damaged: ${path} (${name}). ${reason}`);
  say(`${count(added, 'file')} added, ${missing.length} missing, ${damaged.length} damaged.`);
  if (outdated) say(`${count(outdated, 'file')} passed over, since the member’s photo or card has changed here.`);
  if (missing.length + damaged.length) say('Add the rest at any time with `chancery import kmp-documents FOLDER`.');
}

export async function addKmpFiles(app: INestApplicationContext, folder: string, { dryRun, json }: FileFlags) {
  const system = await app.get(Actors).system('Import');
  const files = await app.get(KmpImport).addFiles(system, folder, dryRun, progressPrinter());
  if (json) return console.log(JSON.stringify({ applied: !dryRun, files }));
  describeFiles(files);
  if (dryRun) console.log('This was a dry run. Nothing was stored.');
}

export const importKmpDocumentsCommand = onKingdom(new Command('kmp-documents'))
  .description('add the files that are still absent to a kingdom that has moved in from KMP')
  .argument('<folder>', 'a copy of KMP’s images/uploaded')
  .option('--dry-run', 'report what would happen, and store nothing')
  .option('--json', 'print the report as JSON')
  .action((folder: string, flags: DataOptions & FileFlags) =>
    withKingdom(flags, (app) => addKmpFiles(app, folder, flags)),
  );
