import { Domain, Sections } from '@chancery/platform';
import { Attendances } from './attendance/attendances';
import { AttendancesController } from './attendance/attendances.controller';
import { GatheringActivitiesController } from './catalogue/activities.controller';
import { GatheringTypesController } from './catalogue/types.controller';
import { ChangeGatherings } from './change-gatherings';
import {
  Attendance,
  Gathering,
  GatheringAbilities,
  GatheringActivity,
  GatheringType,
  Offering,
  OwnFeed,
  ScheduleItem,
  StaffMember,
  UsualActivity,
} from './gathering';
import { GatheringFinder } from './gathering-finder';
import { DOWNLOAD_PATH, EVENTS_PATH, FEED_PATH, LANDING_PATH, OWN_FEED_PATH } from './gathering-links';
import { GatheringMail } from './gathering-mail';
import { GatheringRecords } from './gathering-records';
import { GatheringStarters } from './gathering-starters';
import { GatheringsGrid } from './gatherings-grid';
import { GATHERINGS_GUIDE } from './gatherings-guide';
import { createGatherings } from './gatherings-migration';
import { GatheringsController } from './gatherings.controller';
import { ListGatherings } from './list-gatherings';
import { Offerings } from './parts/offerings';
import { OfferingsController } from './parts/offerings.controller';
import { ScheduleController } from './parts/schedule.controller';
import { StaffPrivacy } from './parts/staff-privacy';
import { StaffController } from './parts/staff.controller';
import { StewardRule } from './parts/steward-rule';
import { FeedsController } from './public/feeds.controller';
import { OwnFeedController } from './public/own-feed.controller';
import { CUSTOM_CSS, FRAME_SITES } from './public/page-settings';
import { PublicPagesController } from './public/pages.controller';
import { ReadGatherings } from './read-gatherings';
import { SampleGatherings } from './sample-gatherings';

/** The menu's place for gatherings, which other domains join. */
export const GATHERINGS_SECTION = { label: 'Gatherings', order: 8, icon: 'calendar' };

@Domain({
  name: 'Gatherings',
  description: 'The kingdom’s calendar: gatherings, their staff and schedules, and who is coming.',
  controllers: [
    GatheringTypesController,
    GatheringActivitiesController,
    GatheringsController,
    OfferingsController,
    ScheduleController,
    StaffController,
    AttendancesController,
    FeedsController,
    OwnFeedController,
    PublicPagesController,
  ],
  rootPaths: [EVENTS_PATH, FEED_PATH, `${LANDING_PATH}/:id`, `${DOWNLOAD_PATH}/:id`, `${OWN_FEED_PATH}/:token`],
  redirects: { '/gatherings/calendar': '/calendar', '/gatherings/mobile-calendar': '/calendar' },
  providers: [
    ListGatherings,
    ReadGatherings,
    ChangeGatherings,
    Offerings,
    Attendances,
    StewardRule,
    StaffPrivacy,
    GatheringsGrid,
    GatheringFinder,
    GatheringRecords,
    GatheringStarters,
    SampleGatherings,
  ],
  entities: [
    GatheringType,
    GatheringActivity,
    UsualActivity,
    Gathering,
    Offering,
    ScheduleItem,
    StaffMember,
    Attendance,
    OwnFeed,
  ],
  migrations: [createGatherings],
  cacheGroups: ['gatherings', 'stewards'],
  abilities: GatheringAbilities,
  settings: [FRAME_SITES, CUSTOM_CSS],
  mail: Object.values(GatheringMail),
  navigation: [
    {
      label: 'Calendar',
      path: '/calendar',
      about: 'Events, practices and meetings.',
      keywords: 'events month week coming',
      section: GATHERINGS_SECTION,
      order: 10,
      icon: 'calendar',
      access: 'open',
    },
    {
      label: 'All gatherings',
      path: '/gatherings',
      words: ['gathering'],
      keywords: 'events list',
      section: GATHERINGS_SECTION,
      order: 20,
      icon: 'gatherings',
      access: 'signed-in',
      listedFor: Object.values(GatheringAbilities),
    },
    {
      label: 'Types of gathering',
      path: '/gathering-types',
      about: 'The kinds of gathering, and what is done at them.',
      keywords: 'activities',
      section: GATHERINGS_SECTION,
      place: Sections.setUp,
      order: 90,
      icon: 'gatherings',
      access: [GatheringAbilities.manage],
    },
  ],
  conflicts: {
    gathering_types_name: { field: 'name', message: 'A type already has that name.' },
    gathering_activities_name: { field: 'name', message: 'An activity already has that name.' },
  },
  ...GATHERINGS_GUIDE,
})
export class GatheringsModule {}
