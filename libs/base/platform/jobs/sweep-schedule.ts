import { Injectable } from '@nestjs/common';
import { CronExpression, SchedulerRegistry } from '@nestjs/schedule';
import { CronJob, CronTime } from 'cron';
import { Registry } from '../extensions/registry';
import { TIME_ZONE } from '../modules/platform-settings';
import { Settings } from '../settings/settings';
import { JOBS } from '../modules/job';
import { Outbox } from './outbox';

/**
 * Keeps a cron job for each sweep, in the kingdom's zone. A tick only asks the outbox what is due, so every server may
 * tick. One more job serves `everyMinutes`, and makes up for ticks that were missed.
 */
@Injectable()
export class SweepSchedule {
  private zone?: string;

  constructor(
    private readonly outbox: Outbox,
    private readonly registry: Registry,
    private readonly settings: Settings,
    private readonly scheduler: SchedulerRegistry,
  ) {}

  /** `run` is given the work of each tick, and one at once. */
  start(run: (check: () => Promise<void>) => void): void {
    const onTick = () => run(() => this.check());
    const timeZone = (this.zone = this.settings.get(TIME_ZONE));
    for (const { name, cron } of [...this.crons, { name: 'sweeps', cron: CronExpression.EVERY_30_SECONDS }])
      this.scheduler.addCronJob(name, CronJob.from({ cronTime: cron, timeZone, onTick, start: true }));
    onTick();
  }

  private async check(): Promise<void> {
    await this.outbox.queueDueSweeps();
    const zone = this.settings.get(TIME_ZONE);
    if (zone === this.zone) return;
    this.zone = zone;
    for (const { name, cron } of this.crons) this.scheduler.getCronJob(name).setTime(new CronTime(cron, zone));
  }

  private get crons() {
    return this.registry.all(JOBS).flatMap(({ name, cron }) => (cron ? [{ name, cron }] : []));
  }
}
