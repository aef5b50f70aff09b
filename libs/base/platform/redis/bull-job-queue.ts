import { setTimeout as sleep } from 'node:timers/promises';
import { type BullModuleOptions, InjectQueue } from '@nestjs/bull';
import { Injectable, type OnApplicationShutdown, type OnModuleDestroy } from '@nestjs/common';
import type { Queue } from 'bull';
import type { Redis } from 'ioredis';
import { type JobQueue, JobRunner } from '../jobs/job-runner';
import { Outbox } from '../jobs/outbox';
import { Log } from '../log';
import { connectRedis } from './connect-redis';
import { QUEUE } from './outbox-processor';

const BATCH = 500;
const PATIENCE_MS = 10_000;

type Bull = Queue<{ id: number }> & { eclient: Redis; bclient: Redis; toKey(name: string): string };

export const queueOptions = (url: string): BullModuleOptions => ({
  name: QUEUE,
  prefix: 'chancery',
  createClient: (type) =>
    connectRedis(url, {
      maxRetriesPerRequest: null,
      // Bull subscribes only for delayed jobs, of which we have none, and a refused resubscription would go uncaught.
      autoResubscribe: false,
      // The other two wait on Redis by design. This one is ready only while Redis has loaded its data and answers.
      ...(type === 'client' ? { socketTimeout: PATIENCE_MS } : { enableReadyCheck: false }),
    }),
  defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
  // The row's lock is what keeps a job to one worker, so Bull may hand a dead worker's jobs on after a few seconds.
  settings: { lockDuration: 5000, lockRenewTime: 2000, stalledInterval: 2500, maxStalledCount: 1_000_000 },
});

/** Bull carries only ids. Whatever is still due is handed over again, so an empty Redis fills itself. */
@Injectable()
export class BullJobQueue implements JobQueue, OnModuleDestroy, OnApplicationShutdown {
  private handingOver = false;
  private consuming = false;
  private closed?: Promise<unknown>;
  private startProcessor?: () => Promise<void>;

  constructor(
    @InjectQueue(QUEUE) private readonly bull: Bull,
    private readonly outbox: Outbox,
    private readonly log: Log,
    runner: JobRunner,
  ) {
    runner.queue = this;
    bull.on('error', (error) => this.closed ?? log.down('Redis', error));
    bull.client.on('ready', () => log.up('Redis'));
    const process = bull.process.bind(bull);
    Object.assign(bull, {
      // Nest would start the processor in every server, and leave its failure uncaught.
      process: (...args: Parameters<Bull['process']>) => void (this.startProcessor = () => process(...args)),
      // Nothing reads the name, and a refused CLIENT command would go uncaught.
      setWorkerName: () => undefined,
      // The module's own hook would wait for ever on a Redis that is down.
      onApplicationShutdown: undefined,
    });
  }

  get connected(): boolean {
    return this.bull.client.status === 'ready';
  }

  async relay(): Promise<void> {
    const due = await this.outbox.due(BATCH);
    if (!due.length || !this.connected || this.handingOver) return;
    this.handingOver = true;
    // Not `addBulk`, which hides the errors inside its MULTI and never sends a lost script again. Bull ignores a job
    // whose id it still holds, so each try has its own.
    const adding = due.map(({ id, uid, run_at }) => this.bull.add({ id }, { jobId: `${uid}-${run_at.getTime()}` }));
    void Promise.all(adding)
      .catch((error) => this.log.down('Redis', error))
      .finally(() => (this.handingOver = false));
  }

  consume(): void {
    this.consuming = true;
    this.untilSubscribed()
      .then(() => (this.closed ? undefined : this.startProcessor!()))
      .catch((error) => this.closed ?? this.log.error('The queue stopped', error));
  }

  onModuleDestroy(): void {
    this.closed = this.bull.close().catch(() => undefined);
  }

  async onApplicationShutdown(): Promise<void> {
    const { bull } = this;
    if (this.connected) await Promise.race([this.closed, sleep(2000, undefined, { ref: false })]);
    for (const client of this.consuming ? [bull.client, bull.eclient, bull.bclient] : [bull.client])
      client.disconnect();
  }

  /** Bull tries to subscribe only once, and takes no job ever after if Redis refuses. */
  private async untilSubscribed(): Promise<void> {
    while (!this.closed) {
      try {
        if (this.connected) return void (await this.bull.eclient.subscribe(this.bull.toKey('delayed')));
      } catch (error) {
        this.log.down('Redis', error);
      }
      await sleep(250, undefined, { ref: false });
    }
  }
}
