import { sql, type Sql } from './sql';

export const EXTENSIONS = ['citext', 'pg_trgm', 'unaccent', 'btree_gist'];

const SETTINGS = {
  // The forms in which the driver reads and writes values.
  client_encoding: 'UTF8',
  timezone: 'UTC',
  datestyle: 'ISO, MDY',
  intervalstyle: 'postgres',
  bytea_output: 'hex',
  extra_float_digits: '1',
  standard_conforming_strings: 'on',
  array_nulls: 'on',
  // A command waits for its lock, and must then see what the holder wrote.
  default_transaction_isolation: 'read committed',
  lock_timeout: '0',
  // A job's transaction stays open while its handler waits for a mail server, and an export's for its reader.
  idle_in_transaction_session_timeout: '0',
  idle_session_timeout: '0',
  transaction_timeout: '0',
  jit: 'off',
  // These free the locks of a server whose machine has vanished.
  tcp_keepalives_idle: '20',
  tcp_keepalives_interval: '5',
};

/**
 * Sets what Chancery depends on, leaving out any setting that this version of PostgreSQL lacks. It is a statement,
 * because PgBouncer refuses start-up options and a URL's own would replace them.
 */
export function sessionStatement(statementSeconds: number): Sql {
  const settings = JSON.stringify({ ...SETTINGS, statement_timeout: `${statementSeconds}s` });
  return sql`SELECT set_config(key, value, false) FROM (
      SELECT key, value FROM json_each_text(${settings}) WHERE current_setting(key, true) IS NOT NULL
      UNION ALL SELECT 'synchronous_commit', 'on' WHERE current_setting('synchronous_commit') = 'off'
      UNION ALL SELECT 'search_path', current_setting('search_path') || ', ' || string_agg(DISTINCT quote_ident(nspname), ', ')
        FROM pg_extension JOIN pg_namespace n ON n.oid = extnamespace
        WHERE extname = ANY(${EXTENSIONS}) AND nspname <> ALL(current_schemas(true)) HAVING count(*) > 0
    ) AS wanted`;
}
