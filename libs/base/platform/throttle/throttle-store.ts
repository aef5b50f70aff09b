import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';

export interface Tally {
  count: number;
  /** Epoch milliseconds at which the count starts again. */
  endsAt: number;
}

/** Counts in fixed windows. A store that several servers share must add atomically. */
export interface ThrottleStore {
  add(key: string, now: number, windowMs: number): Promise<Tally>;
  read(key: string, now: number): Promise<Tally | undefined>;
  forget(key: string): Promise<void>;
}

@Injectable()
export class LocalThrottleStore implements ThrottleStore {
  // Sized by entry rather than by `max`, which would set all the room aside at start.
  private readonly tallies = new LRUCache<string, Tally>({ maxSize: 200_000, sizeCalculation: () => 1 });

  async add(key: string, now: number, windowMs: number): Promise<Tally> {
    const { count, endsAt } = this.live(key, now) ?? { count: 0, endsAt: now + windowMs };
    const tally = { count: count + 1, endsAt };
    this.tallies.set(key, tally);
    return tally;
  }

  async read(key: string, now: number): Promise<Tally | undefined> {
    return this.live(key, now);
  }

  async forget(key: string): Promise<void> {
    this.tallies.delete(key);
  }

  private live(key: string, now: number): Tally | undefined {
    const tally = this.tallies.get(key);
    return tally && tally.endsAt > now ? tally : undefined;
  }
}
