import { sql, type Sql } from '../database/sql';

/** A job is late once it has been due for this long. Workers then stop waiting for Redis to bring it. */
export const LATE_MS = 15_000;
const RECENT_MS = 15 * 60_000;

export interface Backlog {
  waiting: number;
  failed: number;
  oldest_waiting: Date | null;
  late: number;
  late_seconds: number;
  started_late: number;
}

/** The transaction that holds a row's lock is in its `xmax`. Asking so takes no lock that a worker would skip. */
const IS_RUNNING = sql`xmax::text IN (SELECT transactionid::text FROM pg_locks WHERE locktype = 'transactionid')`;

/** `due` is the condition for the jobs that some worker ought to be taking. */
export function backlogQuery(due: Sql, now: Date): Sql {
  const ago = (ms: number) => new Date(now.getTime() - ms);
  return sql`SELECT * FROM
    (SELECT count(*) AS waiting, min(created) AS oldest_waiting FROM jobs WHERE status = 'waiting') AS waiting,
    (SELECT count(*) AS failed FROM jobs WHERE status = 'failed') AS failed,
    (SELECT count(*) AS late, coalesce(extract(epoch FROM ${now}::timestamptz - min(run_at)), 0)::bigint AS late_seconds
      FROM jobs WHERE ${due} AND run_at <= ${ago(LATE_MS)} AND NOT ${IS_RUNNING}) AS late,
    (SELECT count(*) AS started_late FROM jobs WHERE created > ${ago(86_400_000)} AND finished > ${ago(RECENT_MS)}
      AND finished >= run_at + ${LATE_MS} * interval '1 millisecond') AS started_late`;
}
