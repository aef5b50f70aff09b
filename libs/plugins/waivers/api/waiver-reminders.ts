import { Injectable } from '@nestjs/common';
import {
  type Actor,
  addDays,
  byId,
  Contributes,
  count,
  Database,
  formatDay,
  HOURLY_BY_DAY,
  type JobHandler,
  JOBS,
  listed,
  Settings,
  sql,
} from '@chancery/platform';
import { standings } from './requirements';
import { COMPLIANCE_DAYS } from './waiver';
import { stewardsOf, WaiverMail } from './waiver-mail';

/** After a long stop, or with the plugin off, older gatherings are left to the dashboard. */
const LOOKS_BACK_DAYS = 14;

@Injectable()
@Contributes(JOBS)
export class WaiverReminders implements JobHandler {
  readonly name = 'waivers.remind';
  readonly description = 'Reminds each steward, once, of the waivers that a gathering owes when it is over.';
  readonly cron = HOURLY_BY_DAY;

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  run(actor: Actor): Promise<string> {
    return this.db.command(actor, async (tx) => {
      const { today } = tx.calendar;
      // Only what was asked for before the gathering ended, so an import, an upgrade or a new type mails nobody.
      const ended = await standings(
        tx,
        sql`g.last_day >= ${addDays(today, -LOOKS_BACK_DAYS)} AND g.last_day < ${today} AND g.ends_at <= ${tx.now}
          AND c.id IS NULL AND EXISTS (SELECT FROM gathering_offerings o JOIN waivers_requirements r USING (gathering_activity_id)
            WHERE o.gathering_id = g.id AND r.created <= g.ends_at AND NOT EXISTS (SELECT FROM waivers_uploads w
              WHERE w.gathering_id = g.id AND w.waiver_type_id = r.waiver_type_id AND w.declined_at IS NULL))`,
      );
      const owing = byId(ended.filter(({ missing }) => missing.length));
      for (const { line, gathering_id, member } of await stewardsOf(tx, [...owing.keys()])) {
        const { name, public_id: id, last_day, missing } = owing.get(gathering_id)!;
        const due = formatDay(addDays(last_day, this.settings.get(COMPLIANCE_DAYS)));
        const variables = { name, id, due, missing: listed(missing.map((type) => type.name)) };
        tx.mail(WaiverMail.missing, member, variables, { once: `waivers of ${id} missing to line ${line}` });
      }
      return `Found ${count(owing.size, 'gathering')} with waivers missing.`;
    });
  }
}
