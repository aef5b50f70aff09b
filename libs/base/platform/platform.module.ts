import { type DynamicModule, Injectable, type OnModuleInit, type Type } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, APP_PIPE } from '@nestjs/core';
import { ScheduleModule } from '@nestjs/schedule';
import { TypeOrmModule } from '@nestjs/typeorm';
import type { DataSource } from 'typeorm';
import { logMemberChanges, MemberChange } from './cache/member-changes';
import { AccessGuard } from './requests/access-guard';
import { Actors } from './requests/actors';
import { SigningKey, SigningKeys } from './requests/signing-keys';
import { AuditEntry } from './audit/audit-entry';
import { Cache } from './cache/cache';
import { Config } from './config';
import { Database } from './commands/database';
import { Heartbeat } from './errors/heartbeat';
import { allowErasure, createPlatform, foldPlainNames, groupAuditEntries } from './database/platform-migration';
import { ErrorFilter } from './errors/error-filter';
import { ValidationPipe } from './http/validation-pipe';
import { Job, Sweep } from './modules/job';
import { JobRunner } from './jobs/job-runner';
import { Outbox } from './jobs/outbox';
import { PruneJobs } from './jobs/prune-jobs';
import { SweepSchedule } from './jobs/sweep-schedule';
import { Log } from './log';
import { createMailWordings, MailWording } from './mail/mail-wording';
import { SendMail } from './mail/send-mail';
import { Details } from './extensions/details';
import { Domains } from './modules/domains';
import { Domain } from './modules/manifest';
import { Registry } from './extensions/registry';
import { START_UP } from './extensions/seeding';
import { KINGDOM_NAME, MAIL_FROM, MAIL_KEEP_DAYS, MAIL_REPLY_TO, TIME_ZONE } from './modules/platform-settings';
import { Setting, Settings } from './settings/settings';
import { Throttle } from './throttle/throttle';
import { LocalThrottleStore } from './throttle/throttle-store';
import { Clock } from './time/clock';

@Injectable()
class Start implements OnModuleInit {
  constructor(
    private readonly db: Database,
    private readonly cache: Cache,
    private readonly actors: Actors,
    private readonly settings: Settings,
    private readonly registry: Registry,
  ) {}

  async onModuleInit(): Promise<void> {
    // The rest of a request sees its own writes. If this read fails, the next request catches up.
    this.db.onCommit(() =>
      this.cache
        .refresh()
        .then(() => this.settings.load())
        .catch(() => undefined),
    );
    await this.db.command(await this.actors.system(), async (tx) => {
      await tx.takeTurn('start-up');
      await this.settings.declare(tx);
      for (const step of this.registry.all(START_UP)) await step.startUp(tx);
    });
  }
}

@Domain({
  name: 'Platform',
  description: 'What every domain stands on.',
  providers: [
    Log,
    Database,
    Heartbeat,
    Cache,
    Settings,
    Registry,
    Actors,
    Details,
    SigningKeys,
    LocalThrottleStore,
    Throttle,
    Outbox,
    SweepSchedule,
    JobRunner,
    PruneJobs,
    SendMail,
    Start,
  ],
  entities: [AuditEntry, Job, Sweep, MailWording, Setting, SigningKey, MemberChange],
  migrations: [createPlatform, createMailWordings, groupAuditEntries, allowErasure, logMemberChanges, foldPlainNames],
  settings: [KINGDOM_NAME, TIME_ZONE, MAIL_FROM, MAIL_KEEP_DAYS, MAIL_REPLY_TO],
})
export class PlatformModule {}

export interface Surroundings {
  config: Config;
  clock: Clock;
  /** Open and migrated. */
  dataSource: DataSource;
}

/** The root module: the domains, what they are given, and what wraps every route. */
export async function rootModule(
  domains: Domains,
  { config, clock, dataSource }: Surroundings,
): Promise<DynamicModule> {
  // Bull and its client are loaded only where there is a Redis.
  const redis = config.redisUrl
    ? [await (await import(/* webpackMode: "eager" */ './redis/redis.module')).redisModule(config.redisUrl)]
    : [];
  return {
    module: class Root {} as Type,
    global: true,
    imports: [
      TypeOrmModule.forRootAsync({
        useFactory: () => ({ type: 'postgres', retryAttempts: 0 }),
        dataSourceFactory: () => Promise.resolve(dataSource),
      }),
      ScheduleModule.forRoot(),
      ...domains.modules,
      ...redis,
    ],
    providers: [
      { provide: Config, useValue: config },
      { provide: Clock, useValue: clock },
      { provide: Domains, useValue: domains },
      { provide: APP_GUARD, useClass: AccessGuard },
      { provide: APP_PIPE, useClass: ValidationPipe },
      { provide: APP_FILTER, useClass: ErrorFilter },
    ],
    exports: [Config, Clock, Domains],
  };
}
