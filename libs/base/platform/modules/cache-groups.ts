import { sql } from '../database/sql';

/** The platform's own groups. `Cache.groups` has the plugins' too. */
export const CACHE_GROUPS = ['general', 'member_permissions', 'permission_structure', 'branch_structure'] as const;
type PlatformGroup = (typeof CACHE_GROUPS)[number];

/** A plugin adds its own with `declare module '@chancery/platform'`, and lists them in its manifest's `cacheGroups`. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface CacheGroups extends Record<PlatformGroup, true> {}
export type CacheGroup = keyof CacheGroups;
export type CacheVersions = Record<PlatformGroup, number> & Partial<Record<CacheGroup, number>>;

/** Every group's version as one value, so that a prepared statement keeps its shape when a group is added. */
export const CACHE_VERSIONS = sql`(SELECT to_json(v) FROM cache_versions v)`;

/** For a migration, ahead of the group's first `outdatesCache`. */
export const addCacheGroup = (group: CacheGroup): string =>
  `ALTER TABLE cache_versions ADD ${group} bigint NOT NULL DEFAULT 0;`;
