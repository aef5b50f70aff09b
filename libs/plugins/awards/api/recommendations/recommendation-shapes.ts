import { PartialType, PickType } from '@nestjs/swagger';
import {
  CLEARABLE,
  DayField,
  Email,
  Flag,
  Instant,
  Int,
  MemberRef,
  NamedRef,
  Nested,
  NULLABLE,
  OPTIONAL,
  PageQuery,
  PlaceInput,
  Prose,
  Text,
} from '@chancery/platform';

export class RecommendationInput {
  @Text() award_id!: string;
  @Text(CLEARABLE) specialty?: string | null;
  @MemberRef({ ...CLEARABLE, description: 'The nominee. Give this or `nominee_name`. A visitor gives the public id.' })
  member_id?: string | null;
  @Text(CLEARABLE) nominee_name?: string | null;
  @Prose({ description: 'Why they deserve it.' }) reason!: string;
  @Text({ ...CLEARABLE, description: 'A visitor must give this and `contact_email`.' }) requester_name?: string | null;
  @Email(CLEARABLE) contact_email?: string | null;
  @Text(CLEARABLE) contact_phone?: string | null;
  @Prose(CLEARABLE) court_notes?: string | null;
}

export class RecommendationChanges extends PartialType(
  PickType(RecommendationInput, ['award_id', 'specialty', 'member_id', 'court_notes']),
  { skipNullProperties: false },
) {}

export class StateInput {
  @Text() state!: string;
  @Text({ optional: true, description: 'Refuses the change if someone else has moved it out of this state.' })
  from_state?: string;
  @Nested(() => PlaceInput, { optional: true, description: 'Its rank in the state. By default the bottom.' })
  place?: PlaceInput;
  @Text({ optional: true, description: 'Scheduled needs this or `gathering_id`.' }) occasion?: string;
  @Text(OPTIONAL) gathering_id?: string;
  @Text({ optional: true, description: 'A line of that gathering’s schedule.' }) court_id?: string;
  @DayField({ optional: true, description: 'Needed for Given.' }) given_on?: string;
  @Prose({ optional: true, description: 'Needed for No Action.' }) close_reason?: string;
}

export class BulkStateInput extends StateInput {
  @Text({ list: true, description: 'At most 200. All change, or none.' }) ids!: string[];
}

export class RecommendationQuery extends PageQuery {
  @Text(OPTIONAL) state?: string;
  @Text({ optional: true, description: 'Only what is still to be given at this occasion.' }) occasion?: string;
}

/** What its author sees. How the Crown weighs it stays with the Crown. */
export class SubmittedRecommendation {
  @Text() id!: string;
  @Text() nominee_name!: string;
  @Nested(() => NamedRef) award!: NamedRef;
  @Text(NULLABLE) specialty!: string | null;
  @Text() reason!: string;
  @Instant() created!: Date;
  @DayField(NULLABLE) given_on!: string | null;
}

export class RecommendationSummary extends SubmittedRecommendation {
  @Text({ nullable: true, description: 'The nominee’s public id, unless the name was typed.' }) member_id!:
    string | null;
  @Text() level_name!: string;
  @Text() requester_name!: string;
  @Text() state!: string;
  @Text(NULLABLE) occasion!: string | null;
  @Text(NULLABLE) close_reason!: string | null;
  @Text(NULLABLE) court_notes!: string | null;
  @Text({ list: true }) actions!: string[];
}

class LoggedState {
  @Instant() at!: Date;
  @Text(NULLABLE) from_state!: string | null;
  @Text() to_state!: string;
  @Text() actor_name!: string;
}

export class RecommendationDetail extends RecommendationSummary {
  @Text(NULLABLE) contact_email!: string | null;
  @Text(NULLABLE) contact_phone!: string | null;
  @Nested(() => RecommendationSummary, { list: true, description: 'Others of the same person for the same award.' })
  alike!: RecommendationSummary[];
  @Nested(() => LoggedState, { list: true }) log!: LoggedState[];
}

/** Recommendations of one person for one award, in one state. They move together. */
export class BoardCard {
  @Text({ description: 'The highest-ranked of `ids`.' }) id!: string;
  @Text({ list: true }) ids!: string[];
  @Text() nominee_name!: string;
  @Text() award_name!: string;
  @Text(NULLABLE) occasion!: string | null;
  @Flag() movable!: boolean;
  @Text() award_id!: string;
  @Text(NULLABLE) member_id!: string | null;
  @Text({ nullable: true, description: 'The approval step at which it stands.' }) step!: string | null;
  @Text(NULLABLE) blocked_reason!: string | null;
}

export class RecommendationState {
  @Text() state!: string;
  @Text() group!: string;
  @Text({ nullable: true, description: 'The field that entering this state needs.' }) needs!: string | null;
}

export class BoardColumn extends RecommendationState {
  @Int({ description: 'All its cards. The first 100 are listed.' }) total!: number;
  @Nested(() => BoardCard, { list: true }) cards!: BoardCard[];
}

export class Occasion {
  @Text() name!: string;
  @Int() count!: number;
}

export class ReceivedAward {
  @Nested(() => NamedRef) award!: NamedRef;
  @Text(NULLABLE) specialty!: string | null;
  @DayField(NULLABLE) given_on!: string | null;
  @Text(NULLABLE) occasion!: string | null;
}

export class BoardQuery {
  @Text({ optional: true, description: 'Words of the nominee, the award, the author or the occasion.' })
  search?: string;
  @Text(OPTIONAL) award_id?: string;
  @Text(OPTIONAL) domain_id?: string;
  @Text(OPTIONAL) level_id?: string;
  @Text({ optional: true, description: 'The branch that gives the award.' }) branch_id?: string;
}
