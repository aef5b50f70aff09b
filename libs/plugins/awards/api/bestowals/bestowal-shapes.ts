import { PartialType, PickType } from '@nestjs/swagger';
import {
  CLEARABLE,
  DayField,
  Flag,
  Int,
  MemberRef,
  NamedRef,
  Nested,
  NULLABLE,
  OneOf,
  OPTIONAL,
  PageQuery,
  Prose,
  Text,
} from '@chancery/platform';
import { RecommendationSummary } from '../recommendations/recommendation-shapes';
import { BESTOWAL_STATUSES, type BestowalStatus } from './bestowal';

export class BestowalInput {
  @Text() award_id!: string;
  @MemberRef({ ...CLEARABLE, description: 'The recipient. Give this or `recipient_name`.' }) member_id?: string | null;
  @Text(CLEARABLE) recipient_name?: string | null;
  @Text(CLEARABLE) specialty?: string | null;
  @Text(CLEARABLE) gathering_id?: string | null;
  @Text({ ...CLEARABLE, description: 'A line of the gathering’s schedule. Without one, its roaming court.' })
  court_id?: string | null;
  @Text({ ...CLEARABLE, description: 'Typed, for an occasion that is no gathering.' }) occasion?: string | null;
  @DayField({ ...CLEARABLE, description: 'With it the award is given. Without it the bestowal is open.' })
  given_on?: string | null;
  @Prose({ ...CLEARABLE, description: 'What is to be read out.' }) herald_notes?: string | null;
  @Prose({ ...CLEARABLE, description: 'Only for those who decide the award.' }) crown_notes?: string | null;
  @Int({ ...CLEARABLE, least: 1, most: 240, description: 'Its time in court.' }) minutes?: number | null;
}

export class BestowalChanges extends PartialType(
  PickType(BestowalInput, [
    'member_id',
    'specialty',
    'gathering_id',
    'court_id',
    'occasion',
    'given_on',
    'herald_notes',
    'crown_notes',
    'minutes',
  ]),
  { skipNullProperties: false },
) {}

export class BestowalQuery extends PageQuery {
  @OneOf(BESTOWAL_STATUSES, OPTIONAL) status?: BestowalStatus;
  @Text(OPTIONAL) gathering_id?: string;
  @Flag({ optional: true, description: 'Only those that have no occasion.' }) unscheduled?: boolean;
  @MemberRef({ optional: true, description: 'The recipient.' }) member_id?: string;
}

export class BestowalTodo {
  @Text() title!: string;
  @Flag() done!: boolean;
}

export class BestowalDetail {
  @Text() id!: string;
  @Text() award_id!: string;
  @Nested(() => NamedRef) award!: NamedRef;
  @Text() level_name!: string;
  @Text(NULLABLE) specialty!: string | null;
  @Text({ nullable: true, description: 'The recipient’s public id, unless the name was typed.' }) member_id!:
    string | null;
  @Text() recipient_name!: string;
  @Text(NULLABLE) pronunciation!: string | null;
  @OneOf(BESTOWAL_STATUSES) status!: BestowalStatus;
  @Text(NULLABLE) gathering_id!: string | null;
  @Text(NULLABLE) court_id!: string | null;
  @Text(NULLABLE) court_name!: string | null;
  @Text({ nullable: true, description: 'The gathering’s name, or what was typed.' }) occasion!: string | null;
  @DayField(NULLABLE) given_on!: string | null;
  @Int() minutes!: number;
  @Text({ nullable: true, description: 'Null unless the reader is a herald or decides the award.' }) herald_notes!:
    string | null;
  @Text({ nullable: true, description: 'Null unless the reader decides the award.' }) crown_notes!: string | null;
  @Text(NULLABLE) cancel_reason!: string | null;
  @Flag({ description: 'The recipient has told the Crown that they will be there. Only for those who schedule it.' })
  expected!: boolean;
  @Flag({ description: 'Its recipient is not in good standing. Only for those who schedule it.' })
  out_of_standing!: boolean;
  @Nested(() => BestowalTodo, { list: true }) todos!: BestowalTodo[];
  @Text({ list: true }) actions!: string[];
}

export class BestowalRecord extends BestowalDetail {
  @Nested(() => RecommendationSummary, { list: true, description: 'Those that the reader may read.' })
  recommendations!: RecommendationSummary[];
}

export class VenueQuery {
  @Text() award_id!: string;
  @MemberRef(OPTIONAL) member_id?: string;
}

export class AwardVenue extends NamedRef {
  @DayField() first_day!: string;
  @Text() branch_name!: string;
  @Flag({ description: 'The recipient has told the Crown that they will be there.' }) expected!: boolean;
  @Nested(() => NamedRef, { list: true, description: 'The lines of its schedule that are courts.' })
  courts!: NamedRef[];
}
