import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import { SchedulerRegistry } from '@nestjs/schedule';
import { Database } from '../database/database';
import { isDatabaseDown } from '../errors/outage';
import { Log } from '../log';
import { Outbox } from './outbox';

/** Carries due jobs to workers. It may lose or repeat them: the outbox alone says what is still to do. */
export interface JobQueue {
  readonly connected: boolean;
  /** Hands over what is due. It never waits for the queue's server. */
  relay(): Promise<void>;
  /** Makes this process one of the workers. */
  consume(): void;
}

/** Keeps the outbox moving: at once after a commit, and by polling for retries and other writers. */
@Injectable()
export class JobRunner implements BeforeApplicationShutdown {
  /** Without one, a process that runs jobs takes them straight from the table. */
  queue?: JobQueue;
  runsJobs = false;
  private running = false;
  private working?: Promise<void>;
  private sweepsDue = true;

  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly scheduler: SchedulerRegistry,
    private readonly log: Log,
  ) {}

  /** With `runsJobs: false` the jobs are left to other processes. */
  start({ runsJobs = true } = {}): void {
    this.running = true;
    this.runsJobs = runsJobs;
    if (runsJobs) this.queue?.consume();
    this.db.onCommit((tx) => void (tx.hasJobs && this.wake()));
    this.scheduler.addInterval(
      'outbox',
      setInterval(() => this.wake(), 1000),
    );
    this.scheduler.addInterval(
      'sweeps',
      setInterval(() => (this.sweepsDue = true), 30_000),
    );
    this.wake();
  }

  wake(): void {
    if (!this.running) return;
    this.working ??= this.work()
      .then(() => this.log.up('PostgreSQL'))
      .catch((error) =>
        isDatabaseDown(error)
          ? this.log.down('PostgreSQL', error)
          : this.log.error('The outbox could not be read', error),
      )
      .finally(() => (this.working = undefined));
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.running = false;
    await this.working;
  }

  private async work(): Promise<void> {
    do {
      if (!this.sweepsDue) continue;
      this.sweepsDue = false;
      await this.outbox.queueDueSweeps();
    } while (this.running && this.runsJobs && !this.queue && (await this.outbox.runNext()));
    await this.queue?.relay();
  }
}
