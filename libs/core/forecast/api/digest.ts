import { Injectable } from '@nestjs/common';
import { inGoodStandingSql, Member, reminder } from '@chancery/members/api';
import {
  type Actor,
  Actors,
  between,
  Contributes,
  count,
  Database,
  formatDay,
  type JobHandler,
  JOBS,
  migration,
  MONDAY_MORNINGS,
  Reach,
  setting,
  Settings,
  sql,
  STAMPED,
  Subjects,
} from '@chancery/platform';
import { MemberAccess, RbacAbilities } from '@chancery/rbac/api';
import { DigestChoices } from './digest-choice';
import { entriesFor, Forecast } from './forecast';

export const createForecast = migration(
  2026_12_19_00090,
  'CreateForecast',
  `CREATE TABLE digest_refusals (${STAMPED}, member_id int NOT NULL UNIQUE REFERENCES members)`,
);

export const DIGEST_DAYS = setting.integer(
  'Forecast.DigestDays',
  60,
  'How many days ahead the weekly digest looks. 0 sends none.',
  { label: 'Days ahead in the weekly digest', subject: Subjects.mail, check: between(0, 365) },
);

export const DIGEST = reminder({
  key: 'forecast.digest',
  description: 'Weekly, to each officer whose forecast is not empty and who has not turned it off.',
  subject: 'What lapses in the next {{ days }} days',
  body: `Greetings, {{ recipient }}.

{% for lapse in lapses %}- **After {{ lapse.last_day }}: {{ lapse.title }}.** {{ lapse.cause }}
{% endfor %}{% if more > 0 %}- And {{ more }} more.
{% endif %}
[Open the forecast, or turn this digest off]({{ site_url }}/forecast?days={{ days }})`,
  sample: {
    days: 60,
    more: 0,
    lapses: [
      {
        last_day: '31 May 2027',
        title: 'Heronsgate is left without a Local Marshal',
        cause: 'The membership ends on 31 May 2027.',
      },
    ],
  },
});

const MOST_LINES = 25;
const WEEK = 7 * 86_400_000;

/** With a member's id after it, this keeps them to one digest in the week. */
export const digestKeyPrefix = (now: Date): string => `digest ${Math.floor(now.getTime() / WEEK)} to `;

@Injectable()
@Contributes(JOBS)
export class WeeklyDigest implements JobHandler {
  readonly name = 'forecast.digest';
  readonly description = 'Mails officers their forecast, at most once a week each.';
  readonly cron = MONDAY_MORNINGS;

  constructor(
    private readonly db: Database,
    private readonly forecast: Forecast,
    private readonly access: MemberAccess,
    private readonly actors: Actors,
    private readonly settings: Settings,
    private readonly choices: DigestChoices,
  ) {}

  async run(system: Actor): Promise<string> {
    const { calendar } = system;
    const days = this.settings.get(DIGEST_DAYS);
    // Worked out once for the whole kingdom, and then narrowed for each reader.
    const lapses = days ? await this.forecast.lapses(calendar, days, Reach.EVERYWHERE, null) : [];
    const overseers = lapses.length
      ? await this.access.holdersOf(this.db, RbacAbilities.check, undefined, calendar)
      : [];
    const readers = await this.db.findAll(
      Member,
      sql`id = ANY(${[...overseers, ...lapses].flatMap(({ member }) => member?.id ?? [])})
      AND ${inGoodStandingSql('members', calendar)} AND id NOT IN (SELECT member_id FROM digest_refusals)`,
    );
    const letters: [Member, typeof DIGEST.sample][] = [];
    for (const reader of readers) {
      const entries = entriesFor(
        await this.actors.of({ kind: 'member', id: reader.id, name: reader.sca_name }),
        lapses,
      );
      const lines = entries.slice(0, MOST_LINES).map(({ last_day, title, causes }) => ({
        last_day: formatDay(last_day),
        title,
        cause: causes.map(({ message }) => message).join(' '),
      }));
      if (lines.length) letters.push([reader, { days, lapses: lines, more: entries.length - lines.length }]);
    }
    await this.db.command(system, async (tx) => {
      for (const [reader, variables] of letters) {
        const unsubscribe = await this.choices.unsubscribePath(reader.id);
        tx.mail(DIGEST, reader, variables, { once: digestKeyPrefix(calendar.now) + reader.id, unsubscribe });
      }
    });
    return `${count(letters.length, 'officer has', 'officers have')} a digest this week.`;
  }
}
