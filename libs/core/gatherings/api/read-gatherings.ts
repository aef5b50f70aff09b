import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { type Actor, allowed, Config, Database, Details, pick, sql } from '@chancery/platform';
import { Attendances } from './attendance/attendances';
import { householdAt } from './attendance/own-attendance';
import { descriptionHtml } from './description';
import { GatheringAbilities, GatheringType } from './gathering';
import { gatheringInPath } from './gathering-access';
import { isOver } from './gathering-clock';
import { landingUrl, mapUrl, preregistrationOpen, webAddress } from './gathering-links';
import type { GatheringDetail } from './gathering-shapes';
import { offeringsOf, scheduleOf, staffAudience, staffOf } from './parts/read-parts';

const AS_STORED = [
  ...([
    'name',
    'start_date',
    'end_date',
    'timezone',
    'first_day',
    'last_day',
    'starts_at',
    'ends_at',
    'description',
  ] as const),
  ...([
    'location',
    'latitude',
    'longitude',
    'preregister_closes_on',
    'public_page_enabled',
    'cancelled_at',
    'cancellation_reason',
  ] as const),
];

/** Every member reads every gathering, published or not. */
@Injectable()
export class ReadGatherings {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly details: Details,
    private readonly attendances: Attendances,
    private readonly config: Config,
  ) {}

  async detail(actor: Actor, id: string): Promise<GatheringDetail> {
    const { db } = this;
    const { calendar } = actor;
    const gathering = await gatheringInPath(db, id);
    const { branch_id, cancelled_at, published_on } = gathering;
    const edits = actor.can(GatheringAbilities.edit, branch_id);
    const publishes = actor.can(GatheringAbilities.publish, branch_id);
    const audience = await staffAudience(db, actor, gathering);
    const runs = audience === 'runners';
    const over = isOver(gathering, calendar.now);

    const [type, activities, schedule, staff, household, progress_offices, series] = await Promise.all([
      db.find(GatheringType, { id: gathering.gathering_type_id }, { withDeleted: true }),
      offeringsOf(db, gathering),
      scheduleOf(db, gathering),
      staffOf(db, gathering, audience, calendar),
      householdAt(db, actor, gathering),
      this.attendances.progressOffices(db, actor),
      gathering.series
        ? db.rows<
            GatheringDetail['series'][number]
          >(sql`SELECT public_id AS id, start_date, cancelled_at IS NOT NULL AS cancelled
            FROM gatherings WHERE series = ${gathering.series} AND deleted IS NULL ORDER BY first_day, gatherings.id`)
        : [],
    ]);
    const branch = (await this.trees.get()).ref(branch_id)!;

    return this.details.extend(actor, 'gathering', gathering, {
      id,
      ...pick(gathering, AS_STORED),
      branch,
      branch_id: branch.id,
      gathering_type: { id: type!.public_id, name: type!.name, color: type!.color },
      gathering_type_id: type!.public_id,
      over,
      published: published_on !== null,
      cancelled: cancelled_at !== null,
      description_html: await descriptionHtml(gathering.description),
      public_url: landingUrl(this.config.publicUrl, gathering),
      website_url: webAddress(gathering.website_url),
      map_url: mapUrl(gathering),
      preregister_url: webAddress(gathering.preregister_url),
      preregistration_open: preregistrationOpen(gathering, calendar.now),
      attending: household.some(({ member_id, attending }) => attending && member_id === actor.memberId),
      activity_ids: activities.map((one) => one.id),
      activities,
      schedule,
      staff,
      household,
      progress_offices,
      series,
      actions: allowed({
        rsvp: !over && !cancelled_at && actor.agentId !== null,
        edit: runs,
        cancel: runs && !cancelled_at,
        uncancel: runs && cancelled_at !== null,
        publish: publishes && !published_on,
        unpublish: publishes && published_on !== null,
        move: edits,
        clone: edits && type!.clonable,
        repeat: edits,
        delete: edits,
      }),
    });
  }
}
