import { PartialType } from '@nestjs/swagger';
import {
  CLEARABLE,
  CodedReason,
  DayField,
  Email,
  Flag,
  Instant,
  Int,
  NamedRef,
  Nested,
  NULLABLE,
  OneOf,
  OPTIONAL,
  PageQuery,
  Text,
} from '@chancery/platform';
import { KMP_STATUSES } from './account-status';
import { MemberName } from './find-member';
import { ACCOUNT_STATUSES, type AccountStatus } from './member';

export class MemberInput {
  @Text() sca_name!: string;
  @Email() email_address!: string;
  @Text() branch_id!: string;
  @Text(CLEARABLE) title?: string | null;
  @Text(CLEARABLE) pronouns?: string | null;
  @Text(CLEARABLE) pronunciation?: string | null;
  @Text(CLEARABLE) first_name?: string | null;
  @Text(CLEARABLE) middle_name?: string | null;
  @Text(CLEARABLE) last_name?: string | null;
  @Text(CLEARABLE) street_address?: string | null;
  @Text(CLEARABLE) city?: string | null;
  @Text(CLEARABLE) state?: string | null;
  @Text(CLEARABLE) zip?: string | null;
  @Text(CLEARABLE) phone_number?: string | null;
  @Int({ ...CLEARABLE, least: 1, most: 12 }) birth_month?: number | null;
  @Int({ ...CLEARABLE, least: 1900, most: 8000 }) birth_year?: number | null;
  @DayField(CLEARABLE) background_check_expires_on?: string | null;
}

export class MemberChanges extends PartialType(MemberInput, { skipNullProperties: false }) {}

export class MembershipInput {
  @Text({ most: 50 }) membership_number!: string;
  @DayField() membership_expires_on!: string;
}

export class MemberQuery extends PageQuery {
  @Text({ optional: true, description: 'A branch’s id.' }) branch?: string;
  @Text({ optional: true, description: `One of: ${KMP_STATUSES.join(', ')}.` }) status?: string;
  @Text(OPTIONAL) search?: string;
}

export class MemberSummary extends MemberName {
  @OneOf(KMP_STATUSES) status!: string;
  @OneOf(ACCOUNT_STATUSES) account_status!: AccountStatus;
  @Text(NULLABLE) branch_id!: string | null;
  @Nested(() => NamedRef, NULLABLE) branch!: NamedRef | null;
}

/** The optional fields are present only for a reader who may see them. */
export class MemberDetail extends MemberSummary {
  @Text(NULLABLE) title!: string | null;
  @Text(NULLABLE) pronouns!: string | null;
  @Text(NULLABLE) pronunciation!: string | null;
  @Text(CLEARABLE) first_name?: string | null;
  @Text(CLEARABLE) middle_name?: string | null;
  @Text(CLEARABLE) last_name?: string | null;
  @Text(OPTIONAL) email_address?: string;
  @Text(CLEARABLE) street_address?: string | null;
  @Text(CLEARABLE) city?: string | null;
  @Text(CLEARABLE) state?: string | null;
  @Text(CLEARABLE) zip?: string | null;
  @Text(CLEARABLE) phone_number?: string | null;
  @Int(CLEARABLE) birth_month?: number | null;
  @Int(CLEARABLE) birth_year?: number | null;
  @Text(CLEARABLE) membership_number?: string | null;
  @DayField(CLEARABLE) membership_expires_on?: string | null;
  @Flag(OPTIONAL) membership_verified?: boolean;
  @DayField(CLEARABLE) background_check_expires_on?: string | null;
  @Flag() warrantable!: boolean;
  @Nested(() => CodedReason, { optional: true, list: true }) warrantable_reasons?: CodedReason[];
  @Instant() created!: Date;
  @Instant() modified!: Date;
  @Text({ list: true }) actions!: string[];
}
