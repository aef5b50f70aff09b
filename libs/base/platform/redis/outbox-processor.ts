import { Process, Processor } from '@nestjs/bull';
import type { BeforeApplicationShutdown } from '@nestjs/common';
import type { Job } from 'bull';
import { Outbox } from '../jobs/outbox';

export const QUEUE = 'outbox';

/** Runs the outbox rows whose ids Bull brings. */
@Processor(QUEUE)
export class OutboxProcessor implements BeforeApplicationShutdown {
  private stopping = false;
  private readonly underWay = new Set<Promise<unknown>>();

  constructor(private readonly outbox: Outbox) {}

  /** Each job holds up to two connections of the pool for writes. */
  @Process({ concurrency: 3 })
  async run({ data: { id } }: Job<{ id: number }>): Promise<void> {
    if (this.stopping) return;
    const run = this.outbox.runNext({ id });
    this.underWay.add(run);
    await run.finally(() => this.underWay.delete(run));
  }

  async beforeApplicationShutdown(): Promise<void> {
    this.stopping = true;
    await Promise.allSettled(this.underWay);
  }
}
