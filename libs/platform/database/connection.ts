import type pg from 'pg';
import type { Config } from '../config';

export type DatabaseLimits = Pick<Config, 'poolSize' | 'statementSeconds'>;

/** What the pool for reads and the pool for writes have in common. */
export function poolOptions({ poolSize = 10, statementSeconds = 0 }: DatabaseLimits): pg.PoolConfig {
  return {
    max: poolSize,
    connectionTimeoutMillis: 10_000,
    idleTimeoutMillis: 60_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
    application_name: 'chancery',
    // The keep-alives free the locks of a server whose machine has vanished.
    options: `-c jit=off -c timezone=UTC -c statement_timeout=${statementSeconds}s -c tcp_keepalives_idle=20 -c tcp_keepalives_interval=5`,
  };
}
