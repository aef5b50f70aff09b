import { Injectable } from '@nestjs/common';
import type { Actor } from '../access/actor';
import { Database } from '../commands/database';
import { sql, type Sql } from '../database/sql';
import { Contributes } from '../modules/extension-point';
import { type JobHandler, JOBS } from '../modules/job';
import { SEND_MAIL } from '../modules/mail-template';
import { MAIL_KEEP_DAYS } from '../modules/platform-settings';
import { Settings } from '../settings/settings';

const FORGOTTEN_MAIL = 'mail.forgotten';

@Injectable()
@Contributes(JOBS)
export class PruneJobs implements JobHandler {
  readonly name = 'jobs.prune';
  readonly description =
    'Forgets sent mail after the days that the kingdom keeps it, and other jobs done over 2 days ago.';
  readonly everyMinutes = 24 * 60;

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  async run({ calendar: { now } }: Actor): Promise<void> {
    const keep = this.settings.get(MAIL_KEEP_DAYS);
    const doneBefore = (days: Sql) =>
      sql`status = 'done' AND finished < ${now}::timestamptz - ${days} * interval '1 day'`;
    // A job with a once-key is the record that its reminder went out, so it outlasts any reminder, though not as mail.
    await this.db
      .rows(sql`UPDATE jobs SET name = ${FORGOTTEN_MAIL}, summary = 'A mail that is no longer kept', payload = '{}'
      WHERE name = ${SEND_MAIL} AND once_key IS NOT NULL AND ${doneBefore(sql`${keep}::int`)}`);
    await this.db.rows(
      sql`DELETE FROM jobs WHERE ${doneBefore(
        sql`CASE WHEN name = ${SEND_MAIL} THEN ${keep}::int WHEN once_key IS NOT NULL THEN 800 ELSE 2 END`,
      )}`,
    );
  }
}
