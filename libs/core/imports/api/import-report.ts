import type { Sheet, SheetColumns } from '@chancery/platform';
import type { ImportReport } from './import-shapes';
import type { Finding, Outcome, Review } from './importer';

/** With a limit, what needs a look or a choice comes first, so that shortening a list hides the least. */
export function reportOn(sheet: Sheet<SheetColumns>, review: Review<SheetColumns>, limit?: number): ImportReport {
  const rows = sheet.rows.map(({ row, values }) => ({
    row,
    ...(review.verdicts.get(row) ?? { outcome: 'problem' }),
    ...values,
  }));
  const total = (outcome: Outcome) => rows.filter((row) => row.outcome === outcome).length;
  const problems: Finding[] = review.sheet.problems.sort((a, b) => a.row - b.row);
  const refused = new Set(problems.map(({ row }) => row));
  const warnings: Finding[] = [...sheet.warnings, ...review.warnings.filter(({ row }) => !refused.has(row))];
  const singledOut = new Set([...problems, ...warnings].filter(({ code }) => code).map(({ row }) => row));
  const rank = ({ row, outcome }: (typeof rows)[number]) =>
    singledOut.has(row) ? 0 : outcome === 'created' || outcome === 'updated' ? 1 : 2;
  return {
    applied: false,
    created: total('created'),
    updated: total('updated'),
    unchanged: total('unchanged'),
    skipped: total('skipped'),
    refused: total('problem'),
    problems: problems.slice(0, limit || undefined),
    warnings:
      limit === undefined ? warnings : warnings.sort((a, b) => Number(!a.code) - Number(!b.code)).slice(0, limit),
    warning_count: warnings.length,
    notices: sheet.notices,
    needs_date_order: sheet.needsDateOrder,
    rows: limit === undefined ? rows : rows.sort((a, b) => rank(a) - rank(b)).slice(0, limit),
    ...sheet.layout,
    created_member_ids: [],
  };
}
