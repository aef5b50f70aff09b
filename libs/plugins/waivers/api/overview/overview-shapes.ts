import { Flag, Int, NamedRef, Nested, PageQuery, Text } from '@chancery/platform';
import { WaiverStanding } from '../waiver-shapes';

export class WaiverQueue {
  @Int() total!: number;
  @Nested(() => WaiverStanding, { list: true, description: 'The first 50.' }) gatherings!: WaiverStanding[];
}

class WaiverBranchTally extends NamedRef {
  @Int({ description: 'Gatherings.' }) overdue!: number;
}

export class WaiverTypeTally extends NamedRef {
  @Int() uploads!: number;
  @Int() exemptions!: number;
  @Int() declined!: number;
}

export class WaiverDashboard {
  @Nested(() => WaiverQueue, { description: 'Of the last 90 days.' }) overdue!: WaiverQueue;
  @Nested(() => WaiverQueue, { description: 'Up to 30 days ahead.' }) due!: WaiverQueue;
  @Nested(() => WaiverQueue) ready!: WaiverQueue;
  @Nested(() => WaiverQueue, { description: 'Something has come, and it is not marked ready.' })
  in_progress!: WaiverQueue;
  @Nested(() => WaiverQueue, { description: 'In the last 30 days.' }) closed!: WaiverQueue;
  @Nested(() => WaiverBranchTally, { list: true }) worst_branches!: WaiverBranchTally[];
  @Nested(() => WaiverTypeTally, { list: true }) types!: WaiverTypeTally[];
}

export class WaiverSearch extends PageQuery {
  @Text({ optional: true, nullable: true, description: 'Words of its name, place or branch.' }) search?: string;
  @Flag({ optional: true, description: 'Only deleted gatherings, or none of them.' }) deleted?: boolean;
}

export class WaiverMonth {
  @Text({ optional: true, pattern: [/^[12]\d{3}-(0[1-9]|1[0-2])$/, 'must be a month such as 2027-03'] })
  month?: string;
}
