import {
  CLEARABLE,
  DayField,
  Flag,
  Int,
  MemberRef,
  Nested,
  NULLABLE,
  NumberedRef,
  OneOf,
  Prose,
  Text,
} from '@chancery/platform';
import { RecommendationSummary } from '../recommendations/recommendation-shapes';
import { type Threshold, THRESHOLDS } from './approval-step';
import { STEP_STATUSES } from './progress';

export class AwardStepInput {
  @Text({ most: 100 }) label!: string;
  @Int({ ...CLEARABLE, description: 'Give one of this, `office_id` and `member_id`.' }) role_id?: number | null;
  @Int(CLEARABLE) office_id?: number | null;
  @MemberRef(CLEARABLE) member_id?: string | null;
  @Text({
    ...CLEARABLE,
    description: 'Seek holders from the nearest branch of this type, rather than the award’s own.',
  })
  branch_type?: string | null;
  @OneOf(THRESHOLDS, { optional: true, description: 'By default `any`.' }) threshold?: Threshold;
  @Int({ ...CLEARABLE, least: 1, most: 100, description: 'For `count`.' }) required_count?: number | null;
}

export class AwardStepDetail {
  @Text() id!: string;
  @Text() label!: string;
  @Text({ nullable: true, description: 'The name of its role, office or member.' }) source!: string | null;
  @Text(NULLABLE) branch_type!: string | null;
  @OneOf(THRESHOLDS) threshold!: Threshold;
  @Int(NULLABLE) required_count!: number | null;
}

export class AwardApproverChoices {
  @Nested(() => NumberedRef, { list: true }) roles!: NumberedRef[];
  @Nested(() => NumberedRef, { list: true }) offices!: NumberedRef[];
  @Text({ list: true }) branch_types!: string[];
}

export class AwardVerdictInput {
  @Prose(CLEARABLE) comment?: string | null;
}

class AwardVerdict {
  @Text() approver_name!: string;
  @Flag() approved!: boolean;
  @Text(NULLABLE) comment!: string | null;
}

export class AwardStepProgress {
  @Text() label!: string;
  @OneOf(STEP_STATUSES) status!: string;
  @Int() approvals!: number;
  @Int() required!: number;
  @Text(NULLABLE) blocked_reason!: string | null;
  @Text({ list: true, description: 'The names of those whose answer is awaited.' }) awaited!: string[];
  @Nested(() => AwardVerdict, { list: true }) verdicts!: AwardVerdict[];
}

export class AwardFeedbackInput {
  @MemberRef() member_id!: string;
  @Prose(CLEARABLE) message?: string | null;
  @DayField({ ...CLEARABLE, description: 'The last day for an answer.' }) due_on?: string | null;
}

export class AwardFeedbackResponse {
  @Prose() response!: string;
}

export class AwardFeedback {
  @Text() id!: string;
  @Text() asked_name!: string;
  @Text(NULLABLE) message!: string | null;
  @DayField(NULLABLE) due_on!: string | null;
  @Text(NULLABLE) response!: string | null;
  @DayField(NULLABLE) responded_on!: string | null;
}

class StandingAward {
  @Text() id!: string;
  @DayField({ nullable: true, description: 'Null while it is planned.' }) given_on!: string | null;
}

export class RecommendationReview {
  @Nested(() => StandingAward, { list: true, description: 'Other bestowals of this award to this person.' })
  already!: StandingAward[];

  @Nested(() => AwardStepProgress, { list: true }) steps!: AwardStepProgress[];
  @Nested(() => AwardFeedback, { list: true, description: 'Only for those who decide it.' }) feedback!: AwardFeedback[];
  @Nested(() => RecommendationSummary, { list: true, description: 'The others of its group.' })
  grouped!: RecommendationSummary[];
  @Text({ nullable: true }) bestowal_id!: string | null;
  @Text({ list: true }) actions!: string[];
}

export class RecommendationGroupInput {
  @Text({ list: true, description: 'Two or more of one person. The first leads, and its award is the one given.' })
  ids!: string[];
}
