// What the database says of itself. No table is listed here, so a new plugin's are included without a word.

/** The first line of a backup. After it, each table is a line with its name, and a line for each row. */
export interface Contents {
  made: string;
  migrations: string[];
  tables: Table[];
  sequences: { name: string; last_value: number | null }[];
  cache_versions: Record<string, unknown>;
}

export interface Table {
  name: string;
  columns: { name: string; type: string }[];
}

export interface Summary {
  made: string;
  tables: number;
  rows: number;
}

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export const IN_SCHEMA = 'current_schema()::regnamespace';
export const notOfExtension = (oid: string): string =>
  `NOT EXISTS (SELECT FROM pg_depend WHERE objid = ${oid} AND deptype = 'e')`;

/** Values travel as PostgreSQL's own text, which these settings make the same on every server. */
export const TEXT_FORMS = `SET LOCAL timezone = 'UTC'; SET LOCAL datestyle = 'ISO'; SET LOCAL intervalstyle = 'postgres';
  SET LOCAL bytea_output = 'hex'; SET LOCAL extra_float_digits = 3; SET LOCAL statement_timeout = 0`;

/** Restoring makes `migrations` anew, and must never lower `cache_versions`. */
export const TABLES = `SELECT c.relname AS name,
    (SELECT json_agg(json_build_object('name', attname, 'type', format_type(atttypid, atttypmod)) ORDER BY attnum)
      FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '') AS columns
  FROM pg_class c WHERE relkind = 'r' AND relnamespace = ${IN_SCHEMA} AND ${notOfExtension('c.oid')}
    AND relname NOT IN ('migrations', 'cache_versions') ORDER BY 1`;

export const SEQUENCES = `SELECT sequencename AS name FROM pg_sequences
  WHERE schemaname = current_schema() AND sequencename <> 'migrations_id_seq'`;

/** Asks the sequence itself: `pg_sequences` shows null for one that was restarted and not used since. */
export const lastValueOf = (sequence: string): string =>
  `SELECT CASE WHEN is_called THEN last_value WHEN last_value > 1 THEN last_value - 1 END AS last_value FROM ${quoted(sequence)}`;
