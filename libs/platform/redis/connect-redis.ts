import { Redis, type RedisOptions } from 'ioredis';

/** A connection that keeps trying for as long as Redis is away. */
export function connectRedis(url: string, options: RedisOptions): Redis {
  const retryStrategy = (attempt: number) => Math.min(attempt * 100, 2000);
  return new Redis(url, { retryStrategy, keepAlive: 10_000, ...options }).on('error', () => undefined);
}
