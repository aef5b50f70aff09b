import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Cache,
  type CacheStore,
  Database,
  hashToken,
  type Reach,
  sql,
  steadySpan,
  type Timed,
  whileTrue,
} from '@chancery/platform';

/**
 * Counts over all the authorizations in a reach. Each is kept until a write could alter it, or until the next instant at
 * which an authorization begins or ends, a request lapses or an account expires. The reach is worked out for each request.
 */
@Injectable()
export class Tallies {
  private readonly store: CacheStore<Timed<unknown>>;

  constructor(
    private readonly db: Database,
    cache: Cache,
  ) {
    const groups = ['activities_tallies', 'member_homes', 'member_standing', 'branch_structure'] as const;
    this.store = cache.store({ name: 'counts of authorizations', groups, most: 300 });
  }

  /** `asked` holds all else that the answer depends on. The answer is small, and holds no member's name. */
  of<T>({ calendar }: Actor, reach: Reach, asked: unknown[], count: () => Promise<T>): Promise<T> {
    const key = hashToken(JSON.stringify([reach.sql('branch_id').compile(), calendar.zone, calendar.today, asked]));
    return whileTrue(this.store as CacheStore<Timed<T>>, key, calendar.now, async () => ({
      window: await steadySpan(this.db, calendar.now, [
        [sql`activities_authorizations`, 'start_on'],
        [sql`activities_authorizations`, 'expires_on'],
        [sql`(SELECT lapses_at FROM activities_authorizations WHERE decision = 'Pending') requests`, 'lapses_at'],
        [sql`members`, 'account_expires_at'],
      ]),
      value: await count(),
    }));
  }
}
