import { OmitType, PartialType } from '@nestjs/swagger';
import {
  CLEARABLE,
  DayField,
  Decimal,
  Flag,
  Instant,
  NamedRef,
  Nested,
  NULLABLE,
  OneOf,
  OPTIONAL,
  PageQuery,
  Prose,
  RecordRef,
  Text,
} from '@chancery/platform';
import { OwnAttendance } from './attendance/attendance-shapes';
import { OfferingDetail, ScheduleItemDetail, StaffDetail } from './parts/part-shapes';

const ON_THE_CLOCK = 'A whole day, 2027-03-13, or a time on the gathering’s clock, 2027-03-13T09:00.';
const WebAddress = () =>
  Text({
    ...CLEARABLE,
    most: 1000,
    pattern: [/^https?:\/\/[^\s/]\S*$/i, 'must be an address that starts with https://'],
  });

export const REPEATS = ['week', 'fortnight', 'month'] as const;

export class GatheringRepeat {
  @OneOf(REPEATS, { description: '`month` keeps the weekday: the second Tuesday, say. A fifth one means the last.' })
  every!: (typeof REPEATS)[number];
  @DayField({ description: 'At most two years on.' }) until!: string;
}

export class GatheringInput {
  @Text() name!: string;
  @Text() branch_id!: string;
  @RecordRef({ description: 'The id of a type of gathering.' }) gathering_type_id!: string;
  @Text({ description: ON_THE_CLOCK }) start_date!: string;
  @Text({ ...CLEARABLE, description: 'In the same form. Without one, the start.' }) end_date?: string | null;
  @Text({ ...CLEARABLE, description: 'Without one, the kingdom’s.' }) timezone?: string | null;
  @Text({ ...CLEARABLE, most: 500 }) location?: string | null;
  @Decimal(CLEARABLE) latitude?: number | null;
  @Decimal(CLEARABLE) longitude?: number | null;
  @Text({ ...CLEARABLE, most: 20_000, description: 'In Markdown.' }) description?: string | null;
  @WebAddress() website_url?: string | null;
  @WebAddress() preregister_url?: string | null;
  @DayField(CLEARABLE) preregister_closes_on?: string | null;
  @Flag(OPTIONAL) public_page_enabled?: boolean;
  @RecordRef({ optional: true, list: true, description: 'A new gathering, or a new type, also brings the type’s own.' })
  activity_ids?: string[];
  @Nested(() => GatheringRepeat, OPTIONAL) repeat?: GatheringRepeat;
}

export class GatheringChanges extends PartialType(OmitType(GatheringInput, ['repeat']), {
  skipNullProperties: false,
}) {}

export class LaterQuery {
  @Flag({ optional: true, description: 'Does the same to the later dates of a repeating gathering.' }) later?: boolean;
}

export class GatheringCancellation {
  @Prose(CLEARABLE) reason?: string | null;
}

export class GatheringClone {
  @Text() name!: string;
  @Text({ description: `${ON_THE_CLOCK} A day alone keeps the times.` }) start_date!: string;
  @Text({ ...CLEARABLE, description: 'Without one, it lasts as long as the original.' }) end_date?: string | null;
  @Flag({ optional: true, description: 'Each of these three is true unless given.' }) copy_activities?: boolean;
  @Flag(OPTIONAL) copy_staff?: boolean;
  @Flag(OPTIONAL) copy_schedule?: boolean;
}

export class PublicGatheringQuery extends PageQuery {
  @DayField({ optional: true, description: 'Those that end on this day or later, each in its own zone.' })
  from?: string;
  @DayField({ optional: true, description: 'Those that start on this day or earlier.' }) to?: string;
  @Text(OPTIONAL) branch_id?: string;
  @Flag({ optional: true, description: 'Takes in the branches below `branch_id`.' }) below?: boolean;
  @Text(OPTIONAL) gathering_type_id?: string;
  @Text(OPTIONAL) search?: string;
}

export class GatheringQuery extends PublicGatheringQuery {
  @OneOf(['mine', 'near'], {
    optional: true,
    description:
      '`mine` are those that the caller attends or staffs. `near` adds their own branch’s, and the published ones.',
  })
  only?: 'mine' | 'near';
}

export class GatheringTypeRef extends NamedRef {
  @Text() color!: string;
}

/** What a line of the calendar shows. */
export class GatheringSummary extends NamedRef {
  @Nested(() => NamedRef) branch!: NamedRef;
  @Nested(() => GatheringTypeRef) gathering_type!: GatheringTypeRef;
  @Text({ description: ON_THE_CLOCK }) start_date!: string;
  @Text() end_date!: string;
  @Text() timezone!: string;
  @DayField() first_day!: string;
  @DayField({ description: 'The last day that it touches, in its own zone.' }) last_day!: string;
  @Text(NULLABLE) location!: string | null;
  @Flag() published!: boolean;
  @Flag() cancelled!: boolean;
  @Text({ nullable: true, description: 'The address of its public page, while that is on.' }) public_url!:
    string | null;
  @Text(NULLABLE) website_url!: string | null;
  @Flag({ description: 'Whether the caller has said that they are coming.' }) attending!: boolean;
}

export class ProgressChoice {
  @Text() id!: string;
  @Text() office_name!: string;
  @Text() branch_name!: string;
}

class GatheringDate {
  @Text() id!: string;
  @Text() start_date!: string;
  @Flag() cancelled!: boolean;
}

export class GatheringDetail extends GatheringSummary {
  @Text() branch_id!: string;
  @Text() gathering_type_id!: string;
  @Instant() starts_at!: Date;
  @Instant() ends_at!: Date;
  @Flag() over!: boolean;
  @Text(NULLABLE) description!: string | null;
  @Text({ description: 'The description as HTML, which holds no markup of its author’s.' }) description_html!: string;
  @Decimal(NULLABLE) latitude!: number | null;
  @Decimal(NULLABLE) longitude!: number | null;
  @Text(NULLABLE) map_url!: string | null;
  @Text(NULLABLE) preregister_url!: string | null;
  @DayField(NULLABLE) preregister_closes_on!: string | null;
  @Flag() preregistration_open!: boolean;
  @Flag() public_page_enabled!: boolean;
  @Instant(NULLABLE) cancelled_at!: Date | null;
  @Text(NULLABLE) cancellation_reason!: string | null;
  @Nested(() => GatheringDate, { list: true, description: 'All dates of a repeating gathering.' })
  series!: GatheringDate[];
  @Text({ list: true }) activity_ids!: string[];
  @Nested(() => OfferingDetail, { list: true }) activities!: OfferingDetail[];
  @Nested(() => ScheduleItemDetail, { list: true }) schedule!: ScheduleItemDetail[];
  @Nested(() => StaffDetail, { list: true }) staff!: StaffDetail[];
  @Nested(() => OwnAttendance, { list: true, description: 'The caller and their children, coming or not.' })
  household!: OwnAttendance[];
  @Nested(() => ProgressChoice, { list: true, description: 'The caller’s offices that can make a royal progress.' })
  progress_offices!: ProgressChoice[];
  @Text({ list: true }) actions!: string[];
}
