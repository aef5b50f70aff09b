import { Domain } from '@chancery/platform';
import {
  Attendance,
  Gathering,
  GatheringAbilities,
  GatheringActivity,
  GatheringType,
  Offering,
  ScheduleItem,
  StaffMember,
  UsualActivity,
} from './gathering';
import { createGatherings } from './gatherings-migration';

@Domain({
  name: 'Gatherings',
  description: 'The kingdom’s calendar: gatherings, their staff and schedules, and who is coming.',
  entities: [
    GatheringType,
    GatheringActivity,
    UsualActivity,
    Gathering,
    Offering,
    ScheduleItem,
    StaffMember,
    Attendance,
  ],
  migrations: [createGatherings],
  cacheGroups: ['gatherings', 'stewards'],
  abilities: GatheringAbilities,
})
export class GatheringsModule {}
