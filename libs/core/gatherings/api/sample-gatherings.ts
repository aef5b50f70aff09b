import { Injectable } from '@nestjs/common';
import { Branch, SAMPLE_KINGDOM } from '@chancery/branches/api';
import { Member, type Persona, personaEmail, samplePersona } from '@chancery/members/api';
import {
  addDays,
  Contributes,
  type Dice,
  inUtc,
  SAMPLE_DATA,
  type SampleData,
  sql,
  type Transaction,
} from '@chancery/platform';
import { Grant, Role } from '@chancery/rbac/api';
import { addStarterTypes } from './catalogue/starter-types';
import { repeatGathering } from './copy-gatherings';
import {
  Attendance,
  Gathering,
  GatheringActivity,
  GatheringType,
  Offering,
  ScheduleItem,
  StaffMember,
} from './gathering';
import { gatheringDates } from './gathering-clock';

/** The gatherings that other domains' samples name. The seneschal is steward of the first three. */
export const SAMPLE_GATHERINGS = {
  underWay: 'Heronsgate Muster',
  past: 'Harvest Tourney',
  coming: 'Feast of the Herons',
  crown: 'Crown Tournament',
};

export const sampleGathering = async (tx: Transaction, which: keyof typeof SAMPLE_GATHERINGS): Promise<Gathering> =>
  (await tx.find(Gathering, { name: SAMPLE_GATHERINGS[which] }))!;

const FIGHTING = ['Armoured combat', 'Rapier', 'Archery'];
const { underWay, past, coming, crown } = SAMPLE_GATHERINGS;

/** The first and last day count from today. */
const EVENTS: [name: string, branch: string, first: number, last: number, place: string, activities: string[]][] = [
  [underWay, 'Heronsgate', -1, 2, 'Long Meadow, 400 Mill Road, Fairview', [...FIGHTING, 'Youth activities', 'Court']],
  [past, 'Heronsgate', -12, -12, 'Orchard Park, Millbrook', [...FIGHTING, 'Court']],
  [coming, 'Heronsgate', 20, 20, 'Grange Hall, 12 Church Road, Fairview', ['Rapier', 'Classes', 'Feast', 'Court']],
  [
    crown,
    SAMPLE_KINGDOM,
    41,
    42,
    'County Fairground, Riverton',
    ['Armoured combat', 'Feast', 'Court', 'Order’s circle'],
  ],
  ['Lantern Revel', 'Saltmarket', 6, 6, 'Old Customs House, Lakeside', ['Feast', 'Classes']],
  ['Winter Collegium', 'Saint Sunniva', 13, 14, 'North Campus, Oak Grove', ['Classes', 'Youth activities']],
  ['Raid on the Uplands', 'Caer Eryr', 27, 29, 'Slate Ridge Camp', FIGHTING],
  ['Archers’ Moot', 'Winterbourne', 55, 55, 'Elk Hollow Range', ['Archery']],
  ['Coronation', SAMPLE_KINGDOM, 118, 119, 'Abbey Grounds, Millbrook', ['Feast', 'Court']],
  ['Fools’ Tourney', 'Gullhaven', -40, -40, 'Harbour Green, Lakeside', ['Armoured combat', 'Court']],
];

const DAY_PLAN: [time: string, until: string | null, title: string, activity?: string][] = [
  ['08:30', null, 'Gate opens'],
  ['10:00', '15:00', 'Tournament', 'Armoured combat'],
  ['11:00', '14:00', 'Rapier bouts', 'Rapier'],
  ['13:00', '16:00', 'Classes', 'Classes'],
  ['17:00', '18:30', 'Evening court', 'Court'],
  ['19:00', null, 'Feast', 'Feast'],
];

const about = (branch: string) => `The people of ${branch} bid you welcome. **Newcomers** can borrow garb at the gate.

- Adults $15, members $10, under 18 free
- Dogs are welcome on a lead`;

@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleGatherings implements SampleData {
  async load(tx: Transaction, dice: Dice): Promise<void> {
    const { today, zone } = tx.calendar;
    await addStarterTypes(tx);
    await this.appointDeputy(tx);
    const activityIds = new Map((await tx.findAll(GatheringActivity)).map(({ name, id }) => [name, id]));
    const crowd = await tx.findAll(
      Member,
      sql`email_address ~ '^member[0-9]' AND account_status = 'active' AND NOT is_minor_account`,
    );

    const add = async (
      fields: Partial<Gathering>,
      branch: string,
      type: string,
      activities: string[],
      steward?: Persona,
    ) => {
      const gathering = await tx.insert(Gathering, {
        ...fields,
        branch_id: (await tx.find(Branch, { name: branch }))!.id,
        gathering_type_id: (await tx.find(GatheringType, { name: type }))!.id,
      });
      const gathering_id = gathering.id;
      await tx.insertAll(
        Offering,
        activities.map((name, position) => ({ gathering_id, gathering_activity_id: activityIds.get(name), position })),
        false,
      );
      const member = steward ? await samplePersona(tx, steward) : crowd[300 + dice.below(40)]!;
      await tx.insertAll(
        StaffMember,
        [
          {
            gathering_id,
            member_id: member.id,
            role: 'Event steward',
            is_steward: true,
            email: personaEmail('steward'),
          },
          ...(steward === 'seneschal'
            ? [{ gathering_id, sca_name: 'Wat the Cook', role: 'Head cook', show_on_public_page: true }]
            : []),
        ],
        false,
      );
      return gathering;
    };

    for (const [name, branch, first, last, location, activities] of EVENTS) {
      const dates = gatheringDates(addDays(today, first), addDays(today, last), zone);
      const cancelled = name === 'Archers’ Moot' && {
        cancelled_at: tx.now,
        cancellation_reason: 'The range is closed for repairs.',
      };
      const gathering = await add(
        { name, location, description: about(branch), published_on: tx.now, ...dates, ...cancelled },
        branch,
        branch === SAMPLE_KINGDOM ? 'Kingdom event' : 'Local event',
        activities,
        branch === 'Heronsgate' ? 'seneschal' : undefined,
      );
      const day = name === underWay ? today : dates.first_day;
      const items = DAY_PLAN.filter(([, , , activity]) => !activity || activities.includes(activity)).map(
        ([time, until, display_title, activity]) => ({
          gathering_id: gathering.id,
          display_title,
          start_datetime: `${day}T${time}`,
          end_datetime: until && `${day}T${until}`,
          gathering_activity_id: activityIds.get(activity ?? ''),
        }),
      );
      await tx.insertAll(ScheduleItem, items, false);
      await this.invite(tx, dice, gathering, crowd);
    }

    const weekly: [string, string, number, string, 'week' | 'month', string[], Persona?][] = [
      ['Fighter practice', 'Heronsgate', 2, 'Practice', 'week', ['Armoured combat', 'Rapier'], 'marshal'],
      ['Populace meeting', 'Reedwater', 4, 'Meeting', 'month', []],
    ];
    for (const [name, branch, weekday, type, every, activities, steward] of weekly) {
      const day = addDays(today, weekday - inUtc(today).weekday);
      const fields = {
        name,
        location: 'School gymnasium, Fairview',
        ...gatheringDates(`${day}T19:00`, `${day}T21:00`, zone),
      };
      await repeatGathering(tx, await add(fields, branch, type, activities, steward), {
        every,
        until: addDays(today, 120),
      });
    }
  }

  private async appointDeputy(tx: Transaction): Promise<void> {
    const role = await tx.insert(Role, {
      name: 'Calendar Deputy',
      description: 'Publishes gatherings, and keeps their types.',
    });
    await tx.rows(
      sql`INSERT INTO role_permissions SELECT ${role.id}, id FROM permissions WHERE starter_key = 'gatherings.kingdom'`,
    );
    const start_on = tx.calendar.startOf(addDays(tx.calendar.today, -400));
    await tx.insert(
      Grant,
      { member_id: (await samplePersona(tx, 'chancellor')).id, role_id: role.id, start_on },
      false,
    );
  }

  private async invite(
    tx: Transaction,
    dice: Dice,
    { id: gathering_id, name }: Gathering,
    crowd: Member[],
  ): Promise<void> {
    const coming: Partial<Attendance>[] = crowd
      .filter(() => dice.percent(6))
      .map(({ id }) => ({
        member_id: id,
        share_with_kingdom: dice.percent(35),
        share_with_hosting_group: dice.percent(60),
        share_with_crown: dice.percent(60),
      }));
    if ([underWay, SAMPLE_GATHERINGS.coming].includes(name))
      coming.push({
        member_id: (await samplePersona(tx, 'member')).id,
        share_with_hosting_group: true,
        share_with_crown: true,
      });
    if ([underWay, crown].includes(name))
      coming.push({
        member_id: (await samplePersona(tx, 'crown')).id,
        share_with_kingdom: true,
        progress_office_name: 'Queen',
        progress_branch_name: 'Aldermere',
      });
    await tx.insertAll(
      Attendance,
      coming.map((one) => ({ ...one, gathering_id })),
      false,
    );
  }
}
