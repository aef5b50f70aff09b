import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import { SchedulerRegistry } from '@nestjs/schedule';
import { Database } from '../database/database';
import { Log } from '../log';
import { Outbox } from './outbox';

/** Keeps the outbox moving inside this process: at once after a commit, and by polling for retries and other writers. */
@Injectable()
export class JobRunner implements BeforeApplicationShutdown {
  private running = false;
  private working?: Promise<void>;
  private sweepsDue = true;

  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly scheduler: SchedulerRegistry,
    private readonly log: Log,
  ) {}

  start(): void {
    this.running = true;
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

  async beforeApplicationShutdown(): Promise<void> {
    this.running = false;
    await this.working;
  }

  private wake(): void {
    if (!this.running) return;
    this.working ??= this.work()
      .catch((error) => this.log.error('The outbox could not be read', error))
      .finally(() => (this.working = undefined));
  }

  private async work(): Promise<void> {
    do {
      if (!this.sweepsDue) continue;
      this.sweepsDue = false;
      await this.outbox.queueDueSweeps();
    } while (this.running && (await this.outbox.runNext()));
  }
}
