import { Injectable } from '@nestjs/common';
import {
  type Actor,
  type ColumnChoices,
  count,
  Database,
  invalidField,
  readSheet,
  refusal,
  refusedRowsCsv,
  settleTables,
  type Sheet,
  type SheetColumns,
  type Transaction,
} from '@chancery/platform';
import { ImportBranches } from './import-branches';
import { ImportExpirations } from './import-expirations';
import { ImportMembers } from './import-members';
import { reportOn } from './import-report';
import type { ImportKind, ImportOptions, ImportProgress, ImportReport } from './import-shapes';
import { type Importer, Review } from './importer';
import { recallColumns, rememberColumns } from './remembered-columns';

const MOST_ROUNDS = 20;

function columnChoices(json?: string): ColumnChoices | undefined {
  if (!json) return undefined;
  const malformed = invalidField(
    'columns',
    'Give columns as JSON, from header to field: {"Paid to":"membership_expires_on"}.',
  );
  let choices: unknown;
  try {
    choices = JSON.parse(json);
  } catch {
    throw malformed;
  }
  const isMap = typeof choices === 'object' && choices !== null && !Array.isArray(choices);
  if (!isMap || Object.values(choices!).some((field) => field !== null && typeof field !== 'string')) throw malformed;
  return choices as ColumnChoices;
}

/** A row may lean on another, as a branch on its parent. So the good rows are judged again without the refused ones. */
async function planned(tx: Transaction, importer: Importer, sheet: Sheet<SheetColumns>, options: ImportOptions) {
  const samePerson = new Set(options.same_person?.split(',').map(Number));
  const skipping = Boolean(options.skip_problems) && !sheet.needsDateOrder;
  let review = new Review({ ...sheet, problems: [...sheet.problems] }, samePerson);
  for (let round = 0; ; round++) {
    if (skipping) review = review.withoutRefused();
    const before = review.sheet.problems.length;
    const store = await importer.plan(tx, review);
    const { length } = review.sheet.problems;
    const storable = !length || (skipping && length === before);
    if (storable || !skipping || round === MOST_ROUNDS) return { review, store: storable ? store : undefined };
  }
}

/** Imports a spreadsheet whole or not at all, unless asked to pass over the rows that have problems. */
@Injectable()
export class Imports {
  private readonly importers: Record<ImportKind, Importer>;

  constructor(
    private readonly db: Database,
    branches: ImportBranches,
    members: ImportMembers,
    expirations: ImportExpirations,
  ) {
    this.importers = { branches, members, 'membership-expirations': expirations };
  }

  run(actor: Actor, kind: ImportKind, file: Buffer, options: ImportOptions, tell: (progress: ImportProgress) => void) {
    return this.runWith(this.importers[kind], actor, kind, file, options, tell);
  }

  /**
   * A plugin calls this from a route of its own, with its own importer. A dry run lists the problems. A real one is
   * refused for them, with the same report as its details.
   */
  async runWith(
    importer: Importer,
    actor: Actor,
    kind: string,
    file: Buffer,
    options: ImportOptions,
    tell: (progress: ImportProgress) => void = () => undefined,
  ): Promise<ImportReport> {
    tell({ stage: 'reading' });
    const sheet = await readSheet(file, importer.columns, {
      ...options,
      columns: columnChoices(options.columns),
      remembered: await recallColumns(this.db, actor, kind),
      today: actor.calendar.today,
    });
    tell({ stage: 'checking' });
    return this.db.command(actor, async (tx) => {
      await tx.takeTurn('imports');
      const { review, store } = await planned(tx, importer, sheet, options);
      const { problems } = review.sheet;
      const report = reportOn(sheet, review, options.limit);
      if (options.skip_problems && problems.length) report.refused_csv = await refusedRowsCsv(sheet, problems);
      if (options.dry_run) return report;
      if (!store) {
        const { row, message } = report.problems[0]!;
        const summary = `Nothing was stored: the file has ${count(problems.length, 'problem')}. Row ${row}: ${message}`;
        throw refusal('IMPORT_PROBLEMS', summary, { ...report, created: 0, updated: 0 });
      }
      const { created, updated, refused } = report;
      const total = created + updated;
      let done = 0;
      await store((records) => tell({ stage: 'storing', done: (done = Math.min(total, done + records)), total }));
      await rememberColumns(tx, kind, sheet);
      const after = { created, updated, ...(refused && { refused }) };
      if (total) tx.audit({ action: 'imported', entity_type: 'imports', label: kind, after });
      if (total > 1000) await settleTables(tx, ['members', 'branches']);
      return { ...report, applied: true, applied_at: tx.now, created_member_ids: review.createdIds };
    });
  }
}
