import pg from 'pg';
import type { Config } from '../config';
import { withRemedy } from './connection-faults';
import { sessionStatement } from './session-settings';

export type DatabaseLimits = Pick<Config, 'poolSize' | 'statementSeconds'>;

const PATIENCE_MS = 10_000;

type ConnectionConfig = pg.ClientConfig & Pick<Config, 'statementSeconds'>;

/** Every connection to PostgreSQL is one of these, and is handed out only once it has our session settings. */
export class Connection extends pg.Client {
  private static readonly open = new Set<Connection>();
  private readonly statementSeconds: number;

  constructor({ statementSeconds = 0, ...config }: ConnectionConfig = {}) {
    super(config);
    this.statementSeconds = statementSeconds;
    // The query under way, or else the next one, reports a broken connection.
    this.on('error', () => undefined).on('end', () => Connection.open.delete(this));
  }

  /** Fails whatever this process has under way in PostgreSQL. */
  static cutAll(): void {
    for (const open of Connection.open) open.connection.stream.destroy();
  }

  override connect(): Promise<this>;
  override connect(callback: (error: Error) => void): void;
  override connect(callback?: (error: Error) => void): Promise<this> | void {
    const ready = this.begin();
    if (!callback) return ready;
    ready.then(() => (callback as () => void)(), callback);
  }

  private async begin(): Promise<this> {
    Connection.open.add(this);
    try {
      await super.connect();
      const statement = { ...sessionStatement(this.statementSeconds).compile(), query_timeout: PATIENCE_MS };
      await this.query(statement);
      return this;
    } catch (error) {
      this.connection.stream.destroy();
      throw withRemedy(error as Error);
    }
  }
}

/** The driver checks the certificate in all of these modes, and prints a long warning unless the URL says so itself. */
const sayingVerifyFull = (url: string) =>
  url.includes('uselibpqcompat=true')
    ? url
    : url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)\b/, 'verify-full');

const clientOptions = (url: string): pg.ClientConfig => ({
  connectionString: sayingVerifyFull(url),
  connectionTimeoutMillis: PATIENCE_MS,
  keepAlive: true,
  keepAliveInitialDelayMillis: 10_000,
  application_name: 'chancery',
});

/** A connection outside the pools, with no limit on its statements. The caller ends it. */
export const openConnection = (url: string): Promise<Connection> => new Connection(clientOptions(url)).connect();

/** What the pool for reads and the pool for writes have in common. */
export function poolOptions(
  url: string,
  { poolSize = 10, statementSeconds }: DatabaseLimits,
): pg.PoolConfig & ConnectionConfig {
  return { ...clientOptions(url), Client: Connection, statementSeconds, max: poolSize, idleTimeoutMillis: 60_000 };
}
