export const LOG_LEVELS = ['error', 'info', 'requests'] as const;

/** How this process is set up. The command builds it from flags and the environment. */
export abstract class Config {
  abstract readonly dataDir: string;
  abstract readonly databaseUrl: string;
  /** Whether the database is the one in the data directory. */
  abstract readonly embeddedDatabase?: boolean;
  /** Where people reach the app, without a trailing slash. Links in mail start with it. */
  abstract readonly publicUrl: string;
  abstract readonly smtpUrl?: string;
  abstract readonly redisUrl?: string;
  /** The addresses and ranges whose forwarding headers are believed. */
  abstract readonly trustedProxies?: string[];
  /** Without one, there are no metrics. */
  abstract readonly metricsToken?: string;
  abstract readonly logLevel?: (typeof LOG_LEVELS)[number];
  /** Connections in each of the two pools. */
  abstract readonly poolSize?: number;
  /** How long one SQL statement may run. Zero or unset is without limit. */
  abstract readonly statementSeconds?: number;
  /** Whether the server was started with `--demo`. */
  abstract readonly demo: boolean;
}
