import { PartialType } from '@nestjs/swagger';
import {
  CLEARABLE,
  CodedReason,
  DayField,
  Email,
  Flag,
  Instant,
  Int,
  JsonObject,
  JsonValue,
  NamedRef,
  Nested,
  NULLABLE,
  OneOf,
  OPTIONAL,
  ReasonInput,
  SortedQuery,
  Text,
} from '@chancery/platform';
import { KMP_STATUSES } from './account-status';
import { EXTRA_FIELD_TYPES, type ExtraFieldType } from './extra-fields';
import { MemberName } from './find-member';
import { ACCOUNT_STATUSES, type AccountStatus } from './member';
import { PRIVACY_LEVELS, type PrivacyLevel } from './privacy';

export class MemberInput {
  @Text() sca_name!: string;
  @Email({ ...CLEARABLE, description: 'Their own. Without one they cannot sign in.' }) email_address?: string | null;
  @Email({
    ...CLEARABLE,
    description: 'Where their mail goes while they have no address of their own, and no guardian.',
  })
  shared_address?: string | null;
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
  @JsonObject({ optional: true, description: 'The kingdom’s own fields. Null clears one; those not named stay.' })
  additional_info?: Record<string, unknown>;
}

export class MemberChanges extends PartialType(MemberInput, { skipNullProperties: false }) {}

export class MembershipInput {
  @Text({ most: 50 }) membership_number!: string;
  @DayField() membership_expires_on!: string;
}

export class MemberQuery extends SortedQuery {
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

export class ExtraFieldValue {
  @Text() key!: string;
  @Text() label!: string;
  @OneOf(EXTRA_FIELD_TYPES) type!: ExtraFieldType;
  @OneOf(PRIVACY_LEVELS) level!: PrivacyLevel;
  @Flag() editable!: boolean;
  @JsonValue() value!: unknown;
}

/** The optional fields are present only for a reader who may see them. */
export class MemberDetail extends MemberSummary {
  @Text(NULLABLE) title!: string | null;
  @Text(NULLABLE) pronouns!: string | null;
  @Text(NULLABLE) pronunciation!: string | null;
  @Text(CLEARABLE) first_name?: string | null;
  @Text(CLEARABLE) middle_name?: string | null;
  @Text(CLEARABLE) last_name?: string | null;
  @Text({ optional: true, description: 'Their own, or else the shared one, or else empty.' }) email_address?: string;
  @Flag(OPTIONAL) has_own_address?: boolean;
  @Text(CLEARABLE) shared_address?: string | null;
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
  @Flag(OPTIONAL) is_minor?: boolean;
  @Nested(() => MemberName, CLEARABLE) guardian?: MemberName | null;
  @Flag(OPTIONAL) guardian_consented?: boolean;
  @Nested(() => MemberName, { optional: true, list: true }) wards?: MemberName[];
  @Text({ ...CLEARABLE, description: 'Null without a photo.' }) photo_url?: string | null;
  @Instant(CLEARABLE) review_requested_at?: Date | null;
  @Text({ ...CLEARABLE, description: 'The media type of a card that waits.' }) card_type?: string | null;
  @JsonObject() additional_info!: Record<string, unknown>;
  @Nested(() => ExtraFieldValue, { list: true }) extra_fields!: ExtraFieldValue[];
  @OneOf(ACCOUNT_STATUSES, { list: true, description: 'Those that the reader may give it.' })
  next_statuses!: AccountStatus[];
  @Flag() warrantable!: boolean;
  @Nested(() => CodedReason, { optional: true, list: true }) warrantable_reasons?: CodedReason[];
  @Instant() created!: Date;
  @Instant() modified!: Date;
  @Text({ list: true }) actions!: string[];
}

export class StatusInput extends ReasonInput {
  @OneOf(ACCOUNT_STATUSES) account_status!: AccountStatus;
}
