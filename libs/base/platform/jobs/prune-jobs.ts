import { Injectable } from '@nestjs/common';
import type { Actor } from '../access/actor';
import { Database } from '../commands/database';
import { sql } from '../database/sql';
import { Contributes } from '../modules/extension-point';
import { type JobHandler, JOBS } from '../modules/job';

@Injectable()
@Contributes(JOBS)
export class PruneJobs implements JobHandler {
  readonly name = 'jobs.prune';
  readonly description = 'Forgets mail sent over 90 days ago, and other jobs done over 2 days ago.';
  readonly everyMinutes = 24 * 60;

  constructor(private readonly db: Database) {}

  async run({ calendar: { now } }: Actor): Promise<void> {
    // A job with a once-key is the record that its reminder went out, so it stays for longer than any reminder is due.
    await this.db.rows(sql`DELETE FROM jobs WHERE status = 'done' AND finished < ${now}::timestamptz -
      CASE WHEN once_key IS NOT NULL THEN 800 WHEN name = 'mail.send' THEN 90 ELSE 2 END * interval '1 day'`);
  }
}
