import { Redis, type RedisOptions } from 'ioredis';

const isRefusedDatabase = (error: Error & { command?: { name: string } }) =>
  error.command?.name === 'select' && error.message.startsWith('ERR');

/** A connection that keeps trying for as long as Redis is away. */
export function connectRedis(url: string, options: RedisOptions): Redis {
  const retryStrategy = (attempt: number) => Math.min(attempt * 100, 2000);
  // After a failover, the same name may lead to the new primary.
  const reconnectOnError = ({ message }: Error) => message.includes('READONLY');
  const redis = new Redis(url, { retryStrategy, reconnectOnError, keepAlive: 10_000, ...options });
  // The client would carry on in database 0, which may be another kingdom's.
  return redis.on('error', (error) => isRefusedDatabase(error) && redis.disconnect(true));
}

/** Throws if Redis answers, and lacks the URL's database. A Redis that is away stops no start. */
export async function requireRedisDatabase(url: string): Promise<void> {
  const patience = { connectTimeout: 3000, commandTimeout: 3000, retryStrategy: null };
  const redis = new Redis(url, { ...patience, enableReadyCheck: false });
  let refusal: Error | undefined;
  redis.on('error', (error) => (refusal ??= isRefusedDatabase(error) ? error : undefined));
  await redis.ping().catch(() => undefined);
  redis.disconnect();
  if (refusal) {
    throw new Error(
      `Redis has no database ${redis.options.db} (${refusal.message}); choose another number in REDIS_URL, or raise \`databases\` in Redis.`,
    );
  }
}
