import { type Calendar, type EntityClass, insertStatement, sql, type Transaction } from '@chancery/platform';
import { ArchivedRow, withoutSecrets } from '../archive';
import type { KmpProgress, KmpTableReport } from '../report-shapes';
import { Left, leave, Row, type RowSurroundings } from './row';
import type { Staging } from './staging';

export interface Taken<T> {
  row: Row;
  record: T;
}

const SAMPLE_IDS = 10;
const INSERT_ROWS = 500;

/** One import under way. Every row passes through `take`, which is how each comes to be accounted for. */
export class Move implements RowSurroundings {
  readonly reports = new Map<string, KmpTableReport>();
  /** By KMP's table: the ids that other rows may refer to. */
  readonly known = new Map<string, Set<number>>();
  /** Terms and authorizations whose end was brought forward, by `sourceKey`. What they gave ends with them. */
  readonly cuts = new Map<string, Date>();
  readonly survivors = new Map<number, number>();
  readonly unmappedPolicies = new Set<string>();
  /** Those that give no ability and need none, each with the reason. */
  readonly needlessPolicies = new Map<string, string>();
  private done = 0;

  constructor(
    readonly tx: Transaction,
    readonly staging: Staging,
    public calendar: Calendar,
    private readonly onProgress: (progress: KmpProgress) => void,
    /** The rows are the archive's, and the kingdom has been in use since they were left there. */
    readonly revives = false,
  ) {}

  get now(): Date {
    return this.calendar.now;
  }

  /** By KMP's table, for the audit log. */
  get importedRows(): Record<string, number> {
    const filled = [...this.reports.values()].filter(({ imported }) => imported);
    return Object.fromEntries(filled.map(({ table, imported }) => [table, imported]));
  }

  has(table: string, id: number | null): boolean {
    return id !== null && Boolean(this.known.get(table)?.has(id));
  }

  /** Lets rows refer to this table before it is brought. */
  async foresee(table: string): Promise<void> {
    this.known.set(table, await this.staging.ids(table));
  }

  /** Reads each row, archives those that `read` leaves, and gives the rest to `store`: in batches, or `together`. */
  async take<T>(
    table: string,
    read: (row: Row) => T | Promise<T>,
    store?: (taken: Taken<T>[]) => unknown,
    together = false,
  ): Promise<void> {
    if (!this.staging.tables.has(table)) return;
    const report: KmpTableReport = { table, read: 0, imported: 0, repaired: 0, left: 0, reasons: [] };
    this.reports.set(table, report);
    const total = [...this.staging.tables.values()].reduce((sum, rows) => sum + rows);
    const taken: Taken<T>[] = [];
    const settle = async () => {
      await store?.(taken);
      for (const { row } of taken.splice(0)) tally(report, row, 'repaired', row.repairs);
    };
    for await (const batch of this.staging.batches(table)) {
      const left: Partial<ArchivedRow>[] = [];
      for (const values of batch) {
        const row = new Row(values, this);
        try {
          taken.push({ row, record: await read(row) });
          if (together) row.values = { id: values.id };
        } catch (error) {
          if (!(error instanceof Left)) throw error;
          tally(report, row, 'left', [error.message]);
          left.push({ source_table: table, reason: error.message, data: withoutSecrets(table, values) });
        }
      }
      await this.insert(ArchivedRow, left);
      if (!together) await settle();
      this.onProgress({
        stage: `Importing ${table}`,
        percent: Math.floor((100 * (this.done += batch.length)) / total),
      });
    }
    if (together) await settle();
  }

  /** Brings a table's rows under their own ids. With `reconcile`, all of them are in hand before any is stored. */
  bring<T extends { id: number }>(
    table: string,
    entity: EntityClass<T>,
    read: (row: Row, id: number) => Partial<T>,
    reconcile?: (all: Taken<T>[]) => void,
  ): Promise<void> {
    const withId = this.keepingIds(table, (row, id) => ({ ...row.stamps(), ...read(row, id), id }) as unknown as T);
    const store = (taken: Taken<T>[]) => {
      reconcile?.(taken);
      // Rows that refer to each other must arrive in one statement.
      return this.insert(
        entity,
        taken.map(({ record }) => record),
        table === 'branches' || table === 'officers_offices',
      );
    };
    return this.take(table, withId, store, Boolean(reconcile));
  }

  /** Brings rows that nothing refers to, under new ids. */
  add<T extends { id: number }>(table: string, entity: EntityClass<T>, read: (row: Row) => Partial<T>): Promise<void> {
    return this.take(table, read, (taken) =>
      this.insert(
        entity,
        taken.map(({ record }) => record),
      ),
    );
  }

  keepingIds<T>(table: string, read: (row: Row, id: number) => T): (row: Row) => T {
    const seen = new Set<number>();
    if (!this.known.has(table)) this.known.set(table, new Set());
    return (row) => {
      const id = row.int('id') ?? 0;
      if (id < 1 || id >= 2 ** 30 || seen.has(id)) leave('its id is missing or repeated');
      const record = read(row, id);
      seen.add(id);
      this.known.get(table)!.add(id);
      return record;
    };
  }

  /** Reports an oddity of rows that are already in, and that were kept as they are. */
  remark(table: string, reason: string, ids: number[]): void {
    if (ids.length)
      this.reports
        .get(table)
        ?.reasons.push({ outcome: 'kept', reason, rows: ids.length, ids: ids.slice(0, SAMPLE_IDS) });
  }

  /** Reads nothing back and writes no audit entries: the import is one entry of its own. */
  async insert<T extends { id: number }>(entity: EntityClass<T>, records: Partial<T>[], atOnce = false): Promise<void> {
    const size = atOnce ? records.length : INSERT_ROWS;
    const table = this.tx.dataSource.getMetadata(entity);
    for (let at = 0; at < records.length; at += size)
      await this.tx.rows(insertStatement(table, records.slice(at, at + size)));
  }

  /** Sets one column from pairs of id and value, for references that could not be stored in order. */
  async link(table: string, column: string, pairs: [id: number, value: number][]): Promise<void> {
    await this.tx.rows(sql`UPDATE ${sql.identifier(table)} t SET ${sql.identifier(column)} = (pair ->> 1)::int
      FROM jsonb_array_elements(${JSON.stringify(pairs)}::jsonb) pair WHERE t.id = (pair ->> 0)::int`);
  }
}

export const sourceKey = (type: string, id: number | null): string => `${type} ${id}`;

function tally(report: KmpTableReport, row: Row, outcome: 'repaired' | 'left', reasons: string[]): void {
  report.read++;
  if (outcome === 'repaired') report.imported++;
  if (reasons.length) report[outcome]++;
  for (const reason of reasons) {
    let entry = report.reasons.find((one) => one.reason === reason && one.outcome === outcome);
    if (!entry) report.reasons.push((entry = { outcome, reason, rows: 0, ids: [] }));
    const id = row.int('id');
    if (++entry.rows <= SAMPLE_IDS && id !== null) entry.ids.push(id);
  }
}
