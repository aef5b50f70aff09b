import { setTimeout as sleep } from 'node:timers/promises';
import { type BullModuleOptions, InjectQueue } from '@nestjs/bull';
import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import type { Queue } from 'bull';
import type { Redis } from 'ioredis';
import { type JobQueue, JobRunner } from '../jobs/job-runner';
import { Outbox } from '../jobs/outbox';
import { Log } from '../log';
import { connectRedis } from './connect-redis';

const QUEUE = 'outbox';
const BATCH = 500;
/** Each job holds up to two connections of the pool for writes. */
const CONCURRENCY = 3;

export const queueOptions = (url: string): BullModuleOptions => ({
  name: QUEUE,
  prefix: 'chancery',
  createClient: () => connectRedis(url, { maxRetriesPerRequest: null, enableReadyCheck: false }),
  defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
  // The row's lock is what keeps a job to one worker, so Bull may hand a dead worker's jobs on after a few seconds.
  settings: { lockDuration: 5000, lockRenewTime: 2000, stalledInterval: 2500, maxStalledCount: 1_000_000 },
});

/** Bull carries only ids. Whatever is still due is handed over again, so an empty Redis fills itself. */
@Injectable()
export class BullJobQueue implements JobQueue, BeforeApplicationShutdown {
  private handingOver = false;
  private stopping = false;
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(
    @InjectQueue(QUEUE) private readonly bull: Queue<{ id: number }>,
    private readonly outbox: Outbox,
    private readonly log: Log,
    runner: JobRunner,
  ) {
    runner.queue = this;
    bull.client.on('error', (error) => log.down('Redis', error)).on('ready', () => log.up('Redis'));
    // The module's own hook would wait for ever on a Redis that is down.
    Object.assign(bull, { onApplicationShutdown: undefined });
  }

  get connected(): boolean {
    return this.bull.client.status === 'ready';
  }

  async relay(): Promise<void> {
    const due = await this.outbox.due(BATCH);
    if (!due.length || !this.connected || this.handingOver) return;
    this.handingOver = true;
    // Bull ignores a job whose id it still holds.
    void this.bull
      .addBulk(due.map(({ id, uid }) => ({ data: { id }, opts: { jobId: uid } })))
      .catch((error) => this.log.down('Redis', error))
      .finally(() => (this.handingOver = false));
  }

  consume(): void {
    this.bull
      .process(CONCURRENCY, async ({ data }) => {
        if (this.stopping) return;
        const run = this.outbox.runNext(data.id);
        this.underWay.add(run);
        await run.finally(() => this.underWay.delete(run));
      })
      .catch((error) => this.stopping || this.log.error('The queue stopped', error));
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.stopping = true;
    const closed = this.bull.close().catch(() => undefined);
    await Promise.allSettled(this.underWay);
    if (this.connected) await Promise.race([closed, sleep(2000, undefined, { ref: false })]);
    for (const client of this.bull.clients as Redis[]) client.disconnect();
  }
}
