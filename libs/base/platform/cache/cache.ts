import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { Database } from '../commands/database';
import { sql } from '../database/sql';
import { Domains } from '../modules/domains';
import { CACHE_VERSIONS, type CacheGroup, type CacheVersions } from '../modules/cache-groups';

export interface StoreOptions {
  name: string;
  /** A write to any of these empties the store. */
  groups: readonly CacheGroup[];
  /** Its keys are members' ids, and each value depends on no other member's rows. A change to one then drops that key alone. */
  byMember?: boolean;
  most?: number;
  minutes?: number;
}

export class CacheStore<T, K extends string | number = string> {
  hits = 0;
  misses = 0;
  // Promises are kept, so that simultaneous readers share one load and emptying the store drops loads under way.
  readonly entries: LRUCache<K, Promise<T>>;

  constructor(readonly options: StoreOptions) {
    this.entries = new LRUCache({ max: options.most ?? 100, ttl: (options.minutes ?? 60) * 60_000 });
  }

  get(key: K, load: () => Promise<T>): Promise<T> {
    const known = this.entries.get(key);
    if (known) {
      this.hits++;
      return known;
    }
    this.misses++;
    const loading = load();
    this.entries.set(key, loading);
    loading.catch(() => this.entries.peek(key) === loading && this.entries.delete(key));
    return loading;
  }
}

type Changes = Record<number, number[]>;

/** Undefined unless every version after `known` is accounted for. */
function membersBetween(known: number | undefined, latest: number, changes: Changes): number[] | undefined {
  if (known === undefined || latest < known) return undefined;
  const ids: number[] = [];
  for (let version = known + 1; version <= latest; version++) {
    if (!changes[version]) return undefined;
    ids.push(...changes[version]!);
  }
  return ids;
}

/**
 * Stores in this process, kept true by version numbers in the database. Triggers raise a group's version in the
 * transaction that outdates it, and every request reads the versions before it uses a store.
 */
@Injectable()
export class Cache {
  readonly stores: CacheStore<unknown, string | number>[] = [];
  readonly groups: readonly CacheGroup[];
  private readonly versions: Partial<CacheVersions> = {};
  private asked = 0;
  private answered = 0;

  constructor(
    private readonly db: Database,
    domains: Domains,
  ) {
    this.groups = domains.cacheGroups;
  }

  store<T, K extends string | number = string>(options: StoreOptions): CacheStore<T, K> {
    const unknown = options.groups.find((group) => !this.groups.includes(group));
    if (unknown) throw new Error(`List the cache group ${unknown} in its manifest's cacheGroups.`);
    const store = new CacheStore<T, K>(options);
    this.stores.push(store as unknown as CacheStore<unknown, string | number>);
    return store;
  }

  /** Takes versions that have just been read, with the members whom each recent one of `member_permissions` was raised for. */
  observe(versions: CacheVersions, changes: Changes = {}): void {
    for (const group of this.groups) {
      // A lower one counts too: the database may have been restored, or have failed over to an older copy.
      if (versions[group] === this.versions[group]) continue;
      const named = group === 'member_permissions' && membersBetween(this.versions[group], versions[group], changes);
      this.versions[group] = versions[group];
      for (const { options, entries } of this.stores) {
        if (!options.groups.includes(group)) continue;
        if (named && options.byMember) for (const id of named) entries.delete(id);
        else entries.clear();
      }
    }
  }

  async refresh(): Promise<void> {
    const ticket = ++this.asked;
    const [row] = await this.db.preparedRows<{
      versions: CacheVersions;
      changes: Changes | null;
    }>(sql`SELECT ${CACHE_VERSIONS} AS versions,
      (SELECT json_object_agg(version, member_ids) FROM member_changes WHERE version > ${this.versions.member_permissions ?? null}) AS changes`);
    // A read that was sent later has seen all that this one must, and going back would empty the stores for nothing.
    if (ticket < this.answered) return;
    this.answered = ticket;
    this.observe(row!.versions, row!.changes ?? {});
  }

  /** Takes the versions that the caller has just read, and asks the database only for what they do not settle. */
  async catchUp(versions?: CacheVersions): Promise<void> {
    // A lower version may be a slow read or a restored database, and a new one of permissions must name its members.
    const settled = this.groups.every((group) => {
      const [read, known] = [versions?.[group] ?? NaN, this.versions[group] ?? NaN];
      return group === 'member_permissions' ? read === known : read >= known;
    });
    if (versions && settled) this.observe(versions);
    else await this.refresh();
  }

  /** Empties the groups on every server. */
  async clear(groups: readonly CacheGroup[] = this.groups): Promise<void> {
    const raised = groups.map((group) => sql`${sql.identifier(group)} = ${sql.identifier(group)} + 1`);
    await this.db.rows(sql`UPDATE cache_versions SET ${sql.join(raised)}`);
    await this.refresh();
  }
}
