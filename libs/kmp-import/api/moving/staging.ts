import { listed, refusal, sql, type Transaction } from '@chancery/platform';
import type { KmpFile } from '../reading/kmp-file';
import { foreign, type SourceRow, type Values } from '../reading/source';

const CORE_TABLES = ['branches', 'members', 'roles', 'permissions', 'member_roles'];
const BATCH = 500;
const MOST_TABLES = 5000;

/** PostgreSQL stores neither NUL nor half a surrogate pair. */
const storable = (json: string) =>
  json.replace(/\\(?:u0000|ud[89a-f][\da-f]{2}|(.))/g, (whole, other) => (other ? whole : ''));

/** The file's rows in a temporary table, since a dump lists its tables by name and not in the order that they are needed. */
export class Staging {
  private constructor(
    private readonly tx: Transaction,
    /** The number of rows in each. */ readonly tables: Map<string, number>,
  ) {}

  static async load(
    tx: Transaction,
    file: KmpFile,
    wanted: string | undefined,
    onProgress: () => void,
  ): Promise<Staging> {
    await tx.rows(
      sql`CREATE TEMP TABLE kmp_rows (serial serial, database text, source text, data jsonb) ON COMMIT DROP`,
    );
    const databases = new Map<string, Map<string, number>>();
    for await (const rows of file.rows()) {
      for (const { database, table, values } of rows) {
        const tables = databases.get(database) ?? new Map<string, number>();
        databases.set(database, tables.set(table, (tables.get(table) ?? 0) + (values ? 1 : 0)));
        if (tables.size > MOST_TABLES || unsafeName(table + database)) throw foreign('its tables are not KMP’s');
      }
      await stage(
        tx,
        rows.filter(({ values }) => values),
      );
      onProgress();
    }
    const database = chooseDatabase(databases, wanted);
    await tx.rows(sql`DELETE FROM kmp_rows WHERE database <> ${database}`);
    await tx.rows(sql`CREATE INDEX ON kmp_rows (source, serial)`);
    await tx.rows(sql`ANALYZE kmp_rows (source, serial)`);
    if (file.hasStrayBytes) {
      const [table] = await tx.column<string>(
        sql`SELECT source FROM kmp_rows WHERE strpos(data::text, ${'\uFFFD'}) > 0 LIMIT 1`,
      );
      if (table)
        throw refusal(
          'WRONG_ENCODING',
          `The table ${table} holds text that is not UTF-8, so accented names would be misread. Dump it again as utf8mb4, and do not save it from an editor.`,
        );
    }
    return new Staging(tx, databases.get(database)!);
  }

  /** The archive as it stands, in the place of a file. Rows that are left again are added behind it. */
  static async ofArchive(tx: Transaction): Promise<Staging> {
    const [last] = await tx.column<number>(sql`SELECT COALESCE(max(id), 0) FROM kmp_archive`);
    await tx.rows(sql`CREATE TEMP VIEW kmp_rows AS SELECT id AS serial, source_table AS source, data FROM kmp_archive
      WHERE id <= ${sql.raw(String(last))} AND jsonb_typeof(data) = 'object'`);
    const tables = await tx.rows<{ source: string; rows: number }>(
      sql`SELECT source, count(*) AS rows FROM kmp_rows GROUP BY source`,
    );
    return new Staging(tx, new Map(tables.map(({ source, rows }) => [source, rows])));
  }

  /** Ends a staging of the archive, and takes out of it the tables that were read. */
  async consume(tables: string[]): Promise<void> {
    await this.tx.rows(sql`DELETE FROM kmp_rows WHERE source = ANY(${tables})`);
    await this.tx.rows(sql`DROP VIEW kmp_rows`);
  }

  async *batches(table: string): AsyncGenerator<Values[]> {
    for (let after = 0; this.tables.get(table);) {
      const rows = await this.tx.rows<{ serial: number; data: Values }>(
        sql`SELECT serial, data FROM kmp_rows WHERE source = ${table} AND serial > ${after} ORDER BY serial LIMIT ${BATCH}`,
      );
      if (!rows.length) return;
      after = rows.at(-1)!.serial;
      yield rows.map(({ data }) => data);
    }
  }

  /** Some columns of every row, as text, for looking ahead. */
  columns<K extends string>(table: string, ...names: K[]): Promise<Record<K, string | null>[]> {
    const columns = names.map((name) => sql`data ->> ${name}::text AS ${sql.identifier(name)}`);
    return this.tx.rows(sql`SELECT ${sql.join(columns)} FROM kmp_rows WHERE source = ${table} ORDER BY serial`);
  }

  async ids(table: string): Promise<Set<number>> {
    return new Set(
      (await this.columns(table, 'id'))
        .map(({ id }) => Number(id))
        .filter((id) => Number.isInteger(id) && id > 0 && id < 2 ** 30),
    );
  }
}

const unsafeName = (name: string) => name.length > 200 || /[\p{Cc}\p{Surrogate}]/u.test(name);

async function stage(tx: Transaction, rows: SourceRow[]): Promise<void> {
  if (!rows.length) return;
  await tx.rows(sql`INSERT INTO kmp_rows (database, source, data)
    SELECT value ->> 'database', value ->> 'table', value -> 'values' FROM jsonb_array_elements(${storable(JSON.stringify(rows))}::jsonb)`);
}

function chooseDatabase(databases: Map<string, Map<string, number>>, wanted?: string): string {
  const kingdoms = [...databases]
    .filter(([, tables]) => CORE_TABLES.every((table) => tables.has(table)) && tables.get('members'))
    .map(([name]) => name);
  if (!kingdoms.length) throw foreign(`it needs the tables ${listed(CORE_TABLES)}, with at least one member`);
  if (wanted !== undefined && kingdoms.includes(wanted)) return wanted;
  if (kingdoms.length === 1 && (wanted === undefined || !kingdoms[0])) return kingdoms[0]!;
  const message = `The file holds KMP in ${listed(kingdoms)}. Name the database to import.`;
  throw refusal('WHICH_DATABASE', message, { fields: { database: message } });
}
