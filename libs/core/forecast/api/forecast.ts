import { Injectable } from '@nestjs/common';
import { MemberName, reasonsFor, WITHHELD } from '@chancery/members/api';
import {
  type Actor,
  addDays,
  type Calendar,
  CodedReason,
  DayField,
  groupBy,
  Instant,
  Nested,
  NULLABLE,
  OneOf,
  pick,
  type Reach,
  Registry,
  Text,
} from '@chancery/platform';
import { RbacAbilities } from '@chancery/rbac/api';
import { type Lapse, LAPSES } from './lapse';
import { openRecord } from './remedies';

class ForecastRemedy {
  @Text() label!: string;
  @Text({ nullable: true, description: 'Where in the web app. Null if it takes an ability that the reader lacks.' })
  path!: string | null;
}

export class ForecastEntry {
  @OneOf(['power', 'cover'], {
    description: '`power`: a member loses it. `cover`: a required office or an activity is left uncovered.',
  })
  kind!: Lapse['kind'];
  @Instant({ description: 'The first instant without it.' }) at!: Date;
  @DayField() last_day!: string;
  @Text() title!: string;
  @Text({ list: true }) permissions!: string[];
  @Nested(() => MemberName, NULLABLE) member!: MemberName | null;
  @Nested(() => CodedReason, { list: true }) causes!: CodedReason[];
  @Nested(() => ForecastRemedy, NULLABLE) remedy!: ForecastRemedy | null;
}

/** A lapse with the causes that this reader may know. Its remedy would name one that is withheld. */
function asToldTo(actor: Actor, lapse: Lapse): Lapse {
  let { remedy } = lapse;
  const causes = [...groupBy(lapse.causes, ({ about }) => about)].flatMap(([about, own]) => {
    if (!about) return own;
    const told = reasonsFor(actor, about, own);
    if (told.includes(WITHHELD)) remedy = openRecord(about);
    return lapse.member ? told : told.map(({ code, message }) => ({ code, message: `${about.sca_name}: ${message}` }));
  });
  return { ...lapse, causes, remedy };
}

/** The lapses that one reader may see, with the remedies that they can reach. */
export function entriesFor(actor: Actor, lapses: Lapse[], within?: Reach): ForecastEntry[] {
  const reach = actor.reach(RbacAbilities.check);
  return lapses
    .filter(({ member, branch_ids }) => member?.id === actor.memberId || branch_ids.some((id) => reach.covers(id)))
    .filter(({ branch_ids }) => !within || branch_ids.some((id) => within.covers(id)))
    .map((lapse) => asToldTo(actor, lapse))
    .map(({ at, permissions = [], member = null, remedy, ...lapse }) => ({
      ...pick(lapse, ['kind', 'title', 'causes']),
      at: new Date(at),
      last_day: actor.calendar.lastDay(new Date(at)),
      permissions,
      member,
      remedy: remedy
        ? {
            label: remedy.label,
            path:
              (remedy.selfService && member?.id === actor.memberId) ||
              remedy.needs.some((ability) => actor.can(ability, remedy.branch_id))
                ? remedy.path
                : null,
          }
        : null,
    }));
}

@Injectable()
export class Forecast {
  constructor(private readonly registry: Registry) {}

  /** The soonest first. At the same instant an uncovered branch comes before the loss that causes it. */
  async lapses(calendar: Calendar, days: number, reach: Reach, memberId: number | null): Promise<Lapse[]> {
    const outlook = { calendar, reach, memberId, horizon: calendar.endOf(addDays(calendar.today, days)) };
    const found = await Promise.all(this.registry.active(LAPSES).map((source) => source.lapses(outlook)));
    return found
      .flat()
      .sort((a, b) => a.at - b.at || a.kind.localeCompare(b.kind) || a.title.localeCompare(b.title, 'en'));
  }

  async of(actor: Actor, days: number, within?: Reach): Promise<ForecastEntry[]> {
    const reach = actor.reach(RbacAbilities.check);
    return entriesFor(
      actor,
      await this.lapses(actor.calendar, days, within ? reach.intersect(within) : reach, actor.memberId),
      within,
    );
  }
}
