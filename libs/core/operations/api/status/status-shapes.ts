import {
  CACHE_GROUPS,
  type CacheGroup,
  Flag,
  Instant,
  Int,
  Nested,
  NULLABLE,
  OneOf,
  OPTIONAL,
  Text,
} from '@chancery/platform';

export class ClearCacheInput {
  @Text({ ...OPTIONAL, description: `${CACHE_GROUPS.join(', ')}, or a plugin’s own. Without one, every group.` })
  group?: string;
}

class CacheFigures {
  @Text() name!: string;
  @Text({ list: true }) groups!: readonly CacheGroup[];
  @Int() entries!: number;
  @Int() hits!: number;
  @Int() misses!: number;
}

class PoolFigures {
  @Text() name!: string;
  @Int() most!: number;
  @Int() busy!: number;
  @Int() idle!: number;
  @Int() waiting!: number;
}

class SweepFigures {
  @Text() name!: string;
  @Text() description!: string;
  @Int() every_minutes!: number;
  @Text({ nullable: true, description: 'Read in the kingdom’s zone.' }) cron!: string | null;
  @Instant(NULLABLE) last_started!: Date | null;
  @Instant() next_due!: Date;
}

class JobBacklog {
  @Int() waiting!: number;
  @Int() failed!: number;
  @Instant(NULLABLE) oldest_waiting!: Date | null;
  @Int({ description: 'Due for over 15 seconds, and not started.' }) late!: number;
  @Int({ description: 'How long the first of those has been due.' }) late_seconds!: number;
  @Int({ description: 'Started over 15 seconds late, in the last 15 minutes.' }) started_late!: number;
}

/** Memory, pools and caches are those of the server that answered. */
export class ServerStatus {
  @Instant() started!: Date;
  @Int() memory_mb!: number;
  @Text() node_version!: string;
  @Text() database_version!: string;
  @Int() database_mb!: number;
  @OneOf(['unused', 'connected', 'down']) redis!: 'unused' | 'connected' | 'down';
  @OneOf(['smtp', 'files']) mail!: 'smtp' | 'files';
  @Flag({ description: 'Whether the sender is still chancery@localhost.' }) default_sender!: boolean;
  @Flag() runs_jobs!: boolean;
  @Nested(() => JobBacklog) jobs!: JobBacklog;
  @Nested(() => SweepFigures, { list: true }) sweeps!: SweepFigures[];
  @Nested(() => PoolFigures, { list: true }) pools!: PoolFigures[];
  @Nested(() => CacheFigures, { list: true }) caches!: CacheFigures[];
  @Flag() may_clear!: boolean;
}
