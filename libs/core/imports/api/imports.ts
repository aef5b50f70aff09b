import { Injectable } from '@nestjs/common';
import { type Actor, count, Database, readSheet, refusal, type SheetColumns, sql } from '@chancery/platform';
import { ImportBranches } from './import-branches';
import { ImportExpirations } from './import-expirations';
import { ImportMembers } from './import-members';
import type { ImportKind, ImportOptions, ImportProgress, ImportReport } from './import-shapes';
import { type Importer, type Outcome, Review } from './importer';

function reportOn({ sheet, verdicts, warnings }: Review<SheetColumns>, limit?: number): ImportReport {
  const rows = sheet.rows.map(({ row, values }) => ({
    row,
    ...(verdicts.get(row) ?? { outcome: 'problem' }),
    ...values,
  }));
  const total = (outcome: Outcome) => rows.filter((row) => row.outcome === outcome).length;
  const idle = ({ outcome }: { outcome: string }) => Number(outcome !== 'created' && outcome !== 'updated');
  return {
    applied: false,
    created: total('created'),
    updated: total('updated'),
    unchanged: total('unchanged'),
    skipped: total('skipped'),
    refused: total('problem'),
    problems: sheet.problems.sort((a, b) => a.row - b.row).slice(0, limit || undefined),
    warnings: warnings.slice(0, limit),
    notices: sheet.notices,
    needs_date_order: sheet.needsDateOrder,
    rows: limit === undefined ? rows : rows.sort((a, b) => idle(a) - idle(b)).slice(0, limit),
  };
}

/** Imports a spreadsheet whole or not at all. */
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

  /** A dry run lists the problems. A real one is refused for them, with the same report as its details. */
  async run(
    actor: Actor,
    kind: ImportKind,
    file: Buffer,
    options: ImportOptions,
    tell: (progress: ImportProgress) => void,
  ): Promise<ImportReport> {
    const importer = this.importers[kind];
    tell({ stage: 'reading' });
    const sheet = await readSheet(file, importer.columns, options);
    tell({ stage: 'checking' });
    return this.db.command(actor, async (tx) => {
      await tx.takeTurn('imports');
      const review = new Review({ ...sheet, problems: [...sheet.problems] });
      const store = await importer.plan(tx, review);
      const planned = reportOn(review, options.limit);
      const [first] = planned.problems;
      if (options.dry_run) return planned;
      if (first) {
        const message = `Nothing was stored: the file has ${count(review.sheet.problems.length, 'problem')}. Row ${first.row}: ${first.message}`;
        throw refusal('IMPORT_PROBLEMS', message, { ...planned, created: 0, updated: 0 });
      }
      const { created, updated } = planned;
      const total = created + updated;
      let done = 0;
      await store((records) => tell({ stage: 'storing', done: (done = Math.min(total, done + records)), total }));
      if (total) tx.audit({ action: 'imported', entity_type: 'imports', label: kind, after: { created, updated } });
      // The planner would otherwise treat the tables as small until the next automatic analysis.
      if (created > 1000) await tx.rows(sql`ANALYZE members, branches`);
      return { ...planned, applied: true };
    });
  }
}
