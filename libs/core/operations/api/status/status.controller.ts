import { Body, Controller, Get, Post } from '@nestjs/common';
import {
  Acting,
  Actor,
  Cache,
  Clock,
  Config,
  Database,
  invalidField,
  isSweep,
  JobRunner,
  JOBS,
  MAIL_FROM,
  Needs,
  nextSweep,
  Outbox,
  Registry,
  Returns,
  ReturnsNothing,
  Settings,
  sql,
  Sweep,
  sweepMinutes,
} from '@chancery/platform';
import { OperationsAbilities } from '../operations-abilities';
import { ClearCacheInput, ServerStatus } from './status-shapes';

const MB = 1024 * 1024;

@Controller()
export class StatusController {
  private readonly started: Date;

  constructor(
    private readonly db: Database,
    private readonly cache: Cache,
    private readonly config: Config,
    private readonly outbox: Outbox,
    private readonly runner: JobRunner,
    private readonly registry: Registry,
    private readonly settings: Settings,
    clock: Clock,
  ) {
    this.started = clock.now();
  }

  @Get('status')
  @Needs(OperationsAbilities.viewStatus, OperationsAbilities.clearCache)
  @Returns(ServerStatus, 'Read the state of the server, its caches and its jobs')
  async status(@Acting() actor: Actor): Promise<ServerStatus> {
    const { queue, runsJobs } = this.runner;
    const database = await this.db.first<Pick<ServerStatus, 'database_version' | 'database_mb'>>(sql`
      SELECT split_part(current_setting('server_version'), ' ', 1) AS database_version,
        pg_database_size(current_database()) / ${MB} AS database_mb`);
    return {
      started: this.started,
      memory_mb: Math.round(process.memoryUsage.rss() / MB),
      node_version: process.versions.node,
      ...database!,
      redis: queue ? (queue.connected ? 'connected' : 'down') : 'unused',
      mail: this.config.smtpUrl ? 'smtp' : 'files',
      default_sender: this.settings.get(MAIL_FROM) === MAIL_FROM.default,
      runs_jobs: runsJobs,
      jobs: await this.outbox.backlog(),
      sweeps: await this.sweeps(actor),
      pools: this.db.pools,
      caches: this.cache.stores.map(({ options: { name, groups }, entries, hits, misses }) => ({
        name,
        groups,
        entries: entries.size,
        hits,
        misses,
      })),
      may_clear: actor.can(OperationsAbilities.clearCache),
    };
  }

  @Post('cache/clear')
  @Needs(OperationsAbilities.clearCache)
  @ReturnsNothing('Empty one cache group, or all, on every server')
  async clear(@Acting() actor: Actor, @Body() input: ClearCacheInput): Promise<void> {
    const { groups } = this.cache;
    const group = groups.find((name) => name === input.group?.toLowerCase());
    if (input.group && !group) throw invalidField('group', `group must be one of: ${groups.join(', ')}`);
    await this.cache.clear(group && [group]);
    await this.db.command(actor, async (tx) =>
      tx.audit({ action: 'cleared', entity_type: 'cache', label: group ?? 'every group' }),
    );
  }

  private async sweeps({ calendar: { now, zone } }: Actor): Promise<ServerStatus['sweeps']> {
    const started = new Map((await this.db.findAll(Sweep)).map(({ name, last_started }) => [name, last_started]));
    return this.registry
      .active(JOBS)
      .filter(isSweep)
      .map((sweep) => {
        const { name, description, cron = null } = sweep;
        const last_started = started.get(name) ?? null;
        const next_due = last_started ? nextSweep(sweep, last_started, zone) : now;
        return { name, description, every_minutes: sweepMinutes(sweep), cron, last_started, next_due };
      });
  }
}
