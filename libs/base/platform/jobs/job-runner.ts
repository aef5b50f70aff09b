import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import { SchedulerRegistry } from '@nestjs/schedule';
import { Database } from '../commands/database';
import { isDatabaseDown } from '../errors/outage';
import { Log } from '../log';
import { LATE_MS } from './backlog';
import { Outbox } from './outbox';
import { SweepSchedule } from './sweep-schedule';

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
  running = false;
  private readonly lanes = new Map<string, Promise<void>>();

  constructor(
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly sweeps: SweepSchedule,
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
    this.sweeps.start((check) => this.inLane('sweeps', () => check().then(() => this.wake())));
  }

  wake(): void {
    const { queue } = this;
    if (queue) this.inLane('relay', () => queue.relay());
    if (!this.runsJobs) return;
    for (const slow of [false, true]) this.inLane(slow ? 'slow jobs' : 'jobs', () => this.takeFromTable(slow));
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.running = false;
    await Promise.all(this.lanes.values());
  }

  /** A queue that looks well may still deliver nothing, so it only ever gets a head start. */
  private async takeFromTable(slow: boolean): Promise<void> {
    while (this.running && (await this.outbox.runNext({ slow, overdueMs: this.queue?.connected ? LATE_MS : 0 })));
  }

  /** Starts the work unless its lane is busy. No lane waits for another. */
  private inLane(lane: string, work: () => Promise<void>): void {
    if (!this.running || this.lanes.has(lane)) return;
    const working = work()
      .then(() => this.log.up('PostgreSQL'))
      .catch((error) =>
        isDatabaseDown(error)
          ? this.log.down('PostgreSQL', error)
          : this.log.error('The outbox could not be read', error),
      )
      .finally(() => this.lanes.delete(lane));
    this.lanes.set(lane, working);
  }
}
