import { readFile, stat, writeFile } from 'node:fs/promises';
import { Command, Option } from 'commander';
import { IMPORT_KINDS, type ImportKind, type ImportProgress, type ImportReport, Imports } from '@chancery/imports/api';
import {
  Actors,
  DATE_ORDERS,
  type DateOrder,
  DomainError,
  type Problem,
  SHEET_LIMITS,
  tooLarge,
} from '@chancery/platform';
import { type DataOptions, onKingdom, withKingdom } from './environment';
import { importKmpCommand } from './import-kmp';
import { importKmpDocumentsCommand } from './import-kmp-documents';

interface Flags extends DataOptions {
  dryRun?: boolean;
  json?: boolean;
  dateOrder?: DateOrder;
  encoding?: string;
  columns?: string;
  sheet?: string;
  skipProblems?: boolean;
  refusedFile?: string;
  samePerson?: string;
}

const MOST_LINES = 200;

function print(problems: Problem[], write: (line: string) => void): void {
  for (const { row, column, message } of problems.slice(0, MOST_LINES))
    write(`Row ${row}${column ? `, ${column}` : ''}: ${message}`);
  if (problems.length > MOST_LINES) write(`${problems.length - MOST_LINES} more; --json lists them all.`);
}

function describe(report: ImportReport): void {
  for (const notice of report.notices) console.log(notice);
  print(report.warnings, console.log);
  print(report.problems, console.error);
  if (report.needs_date_order) console.error('Run it again with --date-order dmy or --date-order mdy.');
  const { created, updated, unchanged, skipped } = report;
  if (report.problems.some(({ code }) => code === 'OTHER_PERSON'))
    console.error('Name the rows that are the same person with --same-person, such as --same-person 2,17.');
  const refused = report.refused ? `, ${report.refused} refused` : '';
  if (report.applied || !report.problems.length)
    console.log(`${created} created, ${updated} updated, ${unchanged} unchanged, ${skipped} skipped${refused}.`);
  if (!report.applied) console.log('Nothing was stored.');
}

/** On standard error, which leaves standard output to the report. */
function showProgress({ stage, done, total }: ImportProgress): void {
  if (total && total > 2000) console.error(`${stage}: ${done} of ${total}`);
}

async function importFile(kind: ImportKind, path: string, flags: Flags): Promise<ImportReport> {
  const found = await stat(path).catch(() => undefined);
  if (!found || found.isDirectory()) throw new Error(`There is no file ${path}.`);
  if (found.size > SHEET_LIMITS.megabytes * 1024 * 1024)
    throw tooLarge(`A file may be at most ${SHEET_LIMITS.megabytes} MB.`);
  const file = await readFile(path);
  const { dryRun: dry_run, dateOrder: date_order, samePerson: same_person, encoding, columns, sheet } = flags;
  if (same_person && !/^\d+(, ?\d+)*$/.test(same_person))
    throw new Error('--same-person takes row numbers, such as 2,17.');
  if (flags.refusedFile && !flags.skipProblems) throw new Error('--refused-file goes with --skip-problems.');
  if (flags.refusedFile && (await stat(flags.refusedFile).catch(() => undefined)))
    throw new Error(`${flags.refusedFile} already exists. Name a new file for the refused rows.`);
  const options = { dry_run, date_order, same_person, encoding, columns, sheet, skip_problems: flags.skipProblems };
  return withKingdom(flags, async (app) =>
    app.get(Imports).run(await app.get(Actors).system('Import'), kind, file, options, showProgress),
  );
}

/** A refused file is reported in the same shape as any other. */
function asReport(error: unknown): ImportReport {
  if (!(error instanceof DomainError && error.details?.problems)) throw error;
  const counts = { created: 0, updated: 0, unchanged: 0, skipped: 0, refused: 0 };
  return {
    applied: false,
    ...counts,
    problems: [],
    warnings: [],
    notices: [],
    needs_date_order: false,
    rows: [],
    warning_count: 0,
    columns: [],
    known_fields: [],
    sheet: null,
    sheets: [],
    created_member_ids: [],
    ...error.details,
  };
}

const spreadsheetCommand = (kind: ImportKind) =>
  onKingdom(new Command(kind))
    .description(`import ${kind.replace('-', ' ')} from CSV, TSV or XLSX`)
    .argument('<file>')
    .option('--dry-run', 'report what would happen, and store nothing')
    .option('--json', 'print the report as JSON')
    .addOption(new Option('--date-order <order>', 'how to read 01/02/2027').choices(DATE_ORDERS))
    .option('--encoding <name>', 'for text that is neither Unicode nor Windows-1252')
    .option('--sheet <name>', 'the sheet of a workbook to read')
    .option('--columns <json>', 'what columns hold, from header to field: {"Paid to":"membership_expires_on"}')
    .option('--skip-problems', 'store the good rows, and pass over the rest')
    .option('--refused-file <file>', 'with --skip-problems, write the rest here as CSV, with their reasons')
    .option('--same-person <rows>', 'rows that are the member whom the report names, such as 2,17')
    .action(async (path: string, flags: Flags) => {
      const report = await importFile(kind, path, flags).catch(asReport);
      if (flags.json) console.log(JSON.stringify(report));
      else describe(report);
      if (flags.refusedFile && report.refused_csv)
        await writeFile(flags.refusedFile, report.refused_csv, { flag: 'wx', mode: 0o600 });
      if (report.problems.length && !report.applied) process.exitCode = 1;
    });

export const importCommand = new Command('import')
  .description('bring records in')
  .addCommand(importKmpCommand)
  .addCommand(importKmpDocumentsCommand);
for (const kind of IMPORT_KINDS) importCommand.addCommand(spreadsheetCommand(kind));
