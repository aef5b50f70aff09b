import { accessSync, constants, mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import type { INestApplicationContext } from '@nestjs/common';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Config } from '@chancery/platform';
import { isAddressOrRange } from '@chancery/service-principals/api';
import { createContext } from '../application';
import { useEmbeddedPostgres } from '../postgres/embedded-postgres';
import { readTuning } from './tuning';

export interface DataOptions {
  dataDir?: string;
  demo?: boolean;
}

/** The flags by which every command finds its kingdom. */
export function onKingdom(command: Command): Command {
  return command
    .option('--data-dir <directory>', 'where the kingdom is kept (default: $CHANCERY_DATA_DIR, or ./chancery-data)')
    .option('--demo', 'use the sample kingdom, kept in ./chancery-demo unless --data-dir is given');
}

export const portOption = () =>
  new Option('--port <number>', 'the port to listen on')
    .env('PORT')
    .default(3000)
    .argParser((text) => {
      if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535)
        throw new InvalidArgumentError('A port is a number up to 65535.');
      return Number(text);
    });

function urlFrom(variable: string, ...protocols: string[]): string | undefined {
  const value = process.env[variable];
  if (!value) return undefined;
  // The value is not repeated: it may hold a password.
  if (
    !protocols.some((protocol) => value.startsWith(`${protocol}://`)) ||
    !URL.canParse(value.replace('@/', '@host/'))
  ) {
    throw new Error(`${variable} must be a URL that starts with ${protocols[0]}://.`);
  }
  return value;
}

function publicUrl(): string | undefined {
  const value = urlFrom('CHANCERY_URL', 'https', 'http')?.replace(/\/+$/, '');
  if (value && !/^https?:\/\/[^/\\?#@]+$/.test(value)) {
    throw new Error(
      'CHANCERY_URL must be only a scheme and a host, such as https://portal.example.org: Chancery cannot be served under a path, so give it a host name of its own.',
    );
  }
  return value;
}

function redisUrl(): string | undefined {
  const value = urlFrom('REDIS_URL', 'redis', 'rediss');
  if (value && !/^\w+:\/\/[^/?]*(\/\d*)?(\?|$)/.test(value))
    throw new Error('REDIS_URL may end only in a database number, such as redis://host/1.');
  return value;
}

function trustedProxies(): string[] {
  const entries = (process.env.CHANCERY_TRUSTED_PROXIES ?? '').split(/[\s,]+/).filter(Boolean);
  const unreadable = entries.find((entry) => entry !== 'loopback' && !isAddressOrRange(entry));
  if (unreadable)
    throw new Error(`CHANCERY_TRUSTED_PROXIES takes IP addresses, CIDR ranges and "loopback", not "${unreadable}".`);
  return entries;
}

/** Reads the environment, makes sure that there is a database, and lets go of it after the work. */
export async function withConfig<T>(
  options: DataOptions,
  localUrl: string,
  work: (config: Config) => Promise<T>,
): Promise<T> {
  const demo = options.demo ?? false;
  const dataDir = resolve(
    options.dataDir ?? (demo ? 'chancery-demo' : process.env.CHANCERY_DATA_DIR || 'chancery-data'),
  );
  const outside = urlFrom('DATABASE_URL', 'postgres', 'postgresql');
  const rest = {
    ...readTuning(),
    dataDir,
    demo,
    publicUrl: publicUrl() ?? localUrl,
    smtpUrl: urlFrom('SMTP_URL', 'smtp', 'smtps'),
    trustedProxies: trustedProxies(),
    redisUrl: redisUrl(),
  };
  if (outside) return work({ ...rest, databaseUrl: outside });
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.W_OK);
  } catch (cause) {
    throw new Error(`Chancery cannot keep its data in ${dataDir}; choose a writable folder with --data-dir.`, {
      cause,
    });
  }
  const database = await useEmbeddedPostgres(dataDir);
  try {
    return await work({ ...rest, databaseUrl: database.url, embeddedDatabase: true });
  } finally {
    await database.release();
  }
}

/** Runs a command against the kingdom, whether or not a server is running on it. It needs no Redis, and may take long. */
export function withKingdom<T>(options: DataOptions, work: (app: INestApplicationContext) => Promise<T>): Promise<T> {
  return withConfig(options, `http://127.0.0.1:${process.env.PORT ?? 3000}`, async (config) => {
    const app = await createContext({ ...config, redisUrl: undefined, statementSeconds: 0 });
    try {
      return await work(app);
    } finally {
      await app.close();
    }
  });
}

/** Resolves on Ctrl-C or a polite kill. npm passes the signal on as well, so later ones are ignored. */
export const untilStopped = () =>
  new Promise<void>((stop) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stop());
  });
