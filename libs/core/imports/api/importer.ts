import {
  DomainError,
  type Problem,
  type Sheet,
  type SheetColumns,
  type SheetRow,
  type Transaction,
} from '@chancery/platform';
import type { Concern } from './import-shapes';

export type Finding = Problem & { code?: Concern };

export type Outcome = 'created' | 'updated' | 'unchanged' | 'skipped' | 'problem';

/** What one row comes to, with anything more that the report should say of it. */
export type Verdict = { outcome: Outcome } & Record<string, unknown>;

/** Stores the plan, saying how many records each step wrote. */
export type Store = (wrote: (records: number) => void) => Promise<void>;

/** One kind of spreadsheet. It judges every row first, and writes only if asked to afterwards. */
export interface Importer<C extends SheetColumns = SheetColumns> {
  readonly columns: C;
  plan(tx: Transaction, review: Review<C>): Promise<Store>;
}

/** The rows of a sheet, and what has been found about each. */
export class Review<C extends SheetColumns> {
  readonly warnings: Finding[] = [];
  /** The members that storing added. */
  readonly createdIds: number[] = [];
  readonly verdicts = new Map<number, Verdict>();
  private readonly faulty: Set<number>;

  constructor(
    readonly sheet: Sheet<C>,
    private readonly samePerson = new Set<number>(),
    /** With those that were refused in an earlier round. */
    readonly allRows = sheet.rows,
  ) {
    this.faulty = new Set(sheet.problems.map(({ row }) => row));
  }

  /** Whether the user has said that the row is the member whom it resembles. */
  isSamePerson(row: number): boolean {
    return this.samePerson.has(row);
  }

  /** A fresh review of the rows that have no problem so far. It keeps what was found about the others. */
  withoutRefused(): Review<C> {
    const refused = new Set(this.sheet.problems.map(({ row }) => row));
    const next = new Review(
      { ...this.sheet, rows: this.sheet.rows.filter(({ row }) => !refused.has(row)) },
      this.samePerson,
      this.allRows,
    );
    for (const [row, verdict] of this.verdicts) if (refused.has(row)) next.verdicts.set(row, verdict);
    return next;
  }

  /** Judges each row whose cells could be read. A refusal becomes a problem, at its field or else at `column`. */
  judge(column: keyof C, judgeRow: (row: SheetRow<C>) => Verdict): void {
    for (const row of this.sheet.rows) {
      if (this.faulty.has(row.row)) continue;
      try {
        this.verdicts.set(row.row, judgeRow(row));
      } catch (error) {
        if (!(error instanceof DomainError)) throw error;
        const [field = ''] = Object.keys(error.details?.fields ?? {});
        this.refuse(row.row, field in this.sheet.headers ? field : column, error.message);
      }
    }
  }

  refuse(row: number, column: keyof C, message: string, code?: Concern): void {
    this.verdicts.delete(row);
    this.sheet.problems.push({ row, column: this.sheet.headers[column], message, ...(code && { code }) });
  }

  /** Worth a look, but no reason to hold the file back. */
  warn(row: number, column: keyof C, message: string, code?: Concern): void {
    this.warnings.push({ row, column: this.sheet.headers[column], message, ...(code && { code }) });
  }
}

/** The given values that differ from the record's. An empty cell changes nothing. */
export function changesTo<T extends object>(record: T, given: Partial<T>): Partial<T> {
  return Object.fromEntries(
    Object.entries(given).filter(([key, value]) => value !== undefined && value !== record[key as keyof T]),
  ) as Partial<T>;
}

/** Names what changes, with the values that the record has now. */
export function verdictOn(changes: object, record: object): Verdict {
  const changed = Object.keys(changes);
  const was = Object.fromEntries(Object.entries(record).filter(([key]) => key in changes));
  return changed.length ? { outcome: 'updated', changed, was } : { outcome: 'unchanged' };
}

const BATCH = 2000;

/** Keeps statements and the audit entries that wait in memory small. */
export async function inBatches<T>(
  tx: Transaction,
  items: T[],
  write: (batch: T[]) => Promise<unknown>,
  wrote: (records: number) => void,
) {
  for (let at = 0; at < items.length; at += BATCH) {
    const batch = items.slice(at, at + BATCH);
    await write(batch);
    await tx.flush();
    wrote(batch.length);
  }
}
