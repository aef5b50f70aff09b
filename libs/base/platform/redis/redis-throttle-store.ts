import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import type { Redis } from 'ioredis';
import { Config } from '../config';
import { Throttle } from '../throttle/throttle';
import { LocalThrottleStore, type Tally, type ThrottleStore } from '../throttle/throttle-store';
import { Clock } from '../time/clock';
import { connectRedis } from './connect-redis';

const ADD = `local count = redis.call('INCR', KEYS[1])
  if count == 1 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end
  return {count, redis.call('PTTL', KEYS[1])}`;
const READ = `return {tonumber(redis.call('GET', KEYS[1]) or 0), redis.call('PTTL', KEYS[1])}`;
const PATIENCE_MS = 500;
const REST_MS = 2000;

const tallyOf = ([count, left]: [number, number], now: number): Tally => ({ count, endsAt: now + left });

/** Counts in Redis, and in the process as well, so that each server still has its own counts when Redis goes. */
@Injectable()
export class RedisThrottleStore implements ThrottleStore, OnApplicationShutdown {
  private readonly redis: Redis;
  private restingUntil = 0;

  constructor(
    private readonly local: LocalThrottleStore,
    private readonly clock: Clock,
    config: Config,
    throttle: Throttle,
  ) {
    this.redis = connectRedis(config.redisUrl!, {
      keyPrefix: 'chancery:limit:',
      commandTimeout: PATIENCE_MS,
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
    });
    throttle.useStore(this);
  }

  async add(key: string, now: number, windowMs: number): Promise<Tally> {
    const own = await this.local.add(key, now, windowMs);
    const shared = await this.ask<[number, number]>(() => this.redis.eval(ADD, 1, key, windowMs));
    return shared ? tallyOf(shared, now) : own;
  }

  async read(key: string, now: number): Promise<Tally | undefined> {
    const shared = await this.ask<[number, number]>(() => this.redis.eval(READ, 1, key));
    if (!shared) return this.local.read(key, now);
    return shared[0] ? tallyOf(shared, now) : undefined;
  }

  async forget(key: string): Promise<void> {
    await this.local.forget(key);
    await this.ask(() => this.redis.del(key));
  }

  onApplicationShutdown(): void {
    this.redis.disconnect();
  }

  /** Answers nothing if Redis does not. A silent Redis is then left alone for a while, so that few requests wait. */
  private async ask<T>(command: () => Promise<unknown>): Promise<T | undefined> {
    if (this.redis.status !== 'ready' || this.clock.now().getTime() < this.restingUntil) return undefined;
    try {
      return (await command()) as T;
    } catch {
      this.restingUntil = this.clock.now().getTime() + REST_MS;
      return undefined;
    }
  }
}
