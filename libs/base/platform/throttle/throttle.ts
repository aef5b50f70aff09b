import { createParamDecorator, Inject, Injectable } from '@nestjs/common';
import ipaddr from 'ipaddr.js';
import { count, DomainError } from '@chancery/basics';
import { hashToken } from '../access/tokens';
import { Clock } from '../time/clock';
import { LocalThrottleStore, type Tally, type ThrottleStore } from './throttle-store';

/** At most so many of something in so many minutes, for each key. */
export interface Limit {
  readonly name: string;
  readonly most: number;
  readonly minutes: number;
}

/** One subscriber commands a whole IPv6 /64, so that counts as one address. */
export function networkOf(ip: string): string {
  if (!ipaddr.isValid(ip)) return ip;
  const address = ipaddr.process(ip);
  return address.kind() === 'ipv4' ? address.toString() : address.toByteArray().slice(0, 8).join('.');
}

/** The caller's address, as a throttle's key. */
export const Network = createParamDecorator((_, context) =>
  networkOf(context.switchToHttp().getRequest<{ ip: string }>().ip),
);

const keyOf = ({ name }: Limit, key: string) => `${name}:${hashToken(key).slice(0, 24)}`;

@Injectable()
export class Throttle {
  constructor(
    private readonly clock: Clock,
    @Inject(LocalThrottleStore) private store: ThrottleStore,
  ) {}

  /** Replaces the in-process store with one that all servers share. */
  useStore(store: ThrottleStore): void {
    this.store = store;
  }

  /** Counts one use, and answers 429 past the limit. */
  async take(limit: Limit, key: string): Promise<void> {
    const tally = await this.add(limit, key);
    if (tally.count > limit.most) throw this.refusal(tally);
  }

  /** Counts one use, and says whether it was within the limit. */
  async record(limit: Limit, key: string): Promise<boolean> {
    return (await this.add(limit, key)).count <= limit.most;
  }

  /** Answers 429 if the limit is used up, and counts nothing. With `record`, it limits failures only. */
  async check(limit: Limit, key: string): Promise<void> {
    const tally = await this.store.read(keyOf(limit, key), this.now);
    if (tally && tally.count >= limit.most) throw this.refusal(tally);
  }

  async isSpent(limit: Limit, key: string): Promise<boolean> {
    return ((await this.store.read(keyOf(limit, key), this.now))?.count ?? 0) >= limit.most;
  }

  forget(limit: Limit, key: string): Promise<void> {
    return this.store.forget(keyOf(limit, key));
  }

  private add(limit: Limit, key: string): Promise<Tally> {
    return this.store.add(keyOf(limit, key), this.now, limit.minutes * 60_000);
  }

  private get now(): number {
    return this.clock.now().getTime();
  }

  private refusal({ endsAt }: Tally): DomainError {
    const retry_after = Math.max(1, Math.ceil((endsAt - this.now) / 1000));
    const message = `Too many attempts. Try again in ${count(Math.ceil(retry_after / 60), 'minute')}.`;
    return new DomainError(429, 'RATE_LIMITED', message, { retry_after });
  }
}
