import type { MigrationInterface, QueryRunner } from 'typeorm';

export type Migration = new () => MigrationInterface;

/**
 * A forward-only migration. `order` is 13 digits, the date and a serial (`2026_12_19_00010`); all domains' migrations
 * run in that one order. Never change one that has been released.
 */
export function migration(order: number, name: string, statements: string): Migration {
  return class {
    name = `${name}${order}`;

    async up(runner: QueryRunner): Promise<void> {
      await runner.query(statements);
    }

    down(): Promise<void> {
      return Promise.reject(new Error('Migrations only go forward. Restore a backup to go back.'));
    }
  };
}

// Released migrations are made of the pieces below, so these never change either.

/** The columns of `Stamped`. */
export const STAMPED = `id serial PRIMARY KEY,
  created timestamptz NOT NULL DEFAULT now(), modified timestamptz NOT NULL DEFAULT now(),
  created_by int, modified_by int`;

/** The columns of `PublicRecord`. */
export const PUBLIC_RECORD = `${STAMPED}, public_id text NOT NULL UNIQUE DEFAULT new_public_id()`;

/** The columns of `EndableRecord`. */
export const ENDABLE_RECORD = `${PUBLIC_RECORD},
  start_on timestamptz NOT NULL, expires_on timestamptz CHECK (expires_on >= start_on),
  ended_at timestamptz, ended_by int, end_reason text`;

/** Makes every write to the table, from any code, outdate a cache group as it commits. */
export function outdatesCache(table: string, group: string, events = 'INSERT OR UPDATE OR DELETE'): string {
  return `CREATE CONSTRAINT TRIGGER outdate_${group} AFTER ${events} ON ${table}
    DEFERRABLE INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION outdate_cache('${group}');`;
}
