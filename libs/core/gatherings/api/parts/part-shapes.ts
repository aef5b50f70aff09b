import { OmitType, PartialType } from '@nestjs/swagger';
import {
  CLEARABLE,
  Email,
  Flag,
  MemberRef,
  NamedRef,
  NULLABLE,
  OPTIONAL,
  Prose,
  RecordRef,
  Text,
} from '@chancery/platform';

export class OfferingInput {
  @Prose({ ...CLEARABLE, description: 'In place of the activity’s usual description.' }) custom_description?:
    string | null;
}

export class OfferingDetail extends NamedRef {
  @Text(NULLABLE) description!: string | null;
  @Text(NULLABLE) custom_description!: string | null;
  @Flag() is_circle!: boolean;
  @Flag() not_removable!: boolean;
}

export class ScheduleItemInput {
  @Text() display_title!: string;
  @Text({ description: 'On the gathering’s clock, such as 2027-03-13T09:00.' }) start_datetime!: string;
  @Text(CLEARABLE) end_datetime?: string | null;
  @RecordRef({ ...CLEARABLE, description: 'One of the gathering’s activities.' }) gathering_activity_id?: string | null;
  @Prose(CLEARABLE) description?: string | null;
  @Flag(OPTIONAL) pre_register?: boolean;
}

export class ScheduleItemChanges extends PartialType(ScheduleItemInput, { skipNullProperties: false }) {}

export class ScheduleItemDetail {
  @Text() id!: string;
  @Text() display_title!: string;
  @Text() start_datetime!: string;
  @Text(NULLABLE) end_datetime!: string | null;
  @Text(NULLABLE) gathering_activity_id!: string | null;
  @Text(NULLABLE) description!: string | null;
  @Flag() pre_register!: boolean;
  @Flag({ description: 'The gathering’s dates no longer take it in.' }) outside!: boolean;
}

export class StaffInput {
  @MemberRef(CLEARABLE) member_id?: string | null;
  @Text({ ...CLEARABLE, description: 'For someone who has no record.' }) sca_name?: string | null;
  @Text() role!: string;
  @Flag({
    optional: true,
    description: 'A steward runs the gathering, and is always public, with an e-mail or a phone.',
  })
  is_steward?: boolean;
  @Flag(OPTIONAL) show_on_public_page?: boolean;
  @Email(CLEARABLE) email?: string | null;
  @Text({ ...CLEARABLE, most: 50 }) phone?: string | null;
  @Text({ ...CLEARABLE, most: 500 }) contact_notes?: string | null;
}

export class StaffChanges extends PartialType(OmitType(StaffInput, ['member_id', 'sca_name']), {
  skipNullProperties: false,
}) {}

export class StaffDetail {
  @Text() id!: string;
  @Text({ nullable: true, description: 'A member’s public id.' }) member_id!: string | null;
  @Text() sca_name!: string;
  @Text() role!: string;
  @Flag() is_steward!: boolean;
  @Flag() show_on_public_page!: boolean;
  @Text({ nullable: true, description: 'Other staff’s contact details are for those who run the gathering.' }) email!:
    string | null;
  @Text(NULLABLE) phone!: string | null;
  @Text(NULLABLE) contact_notes!: string | null;
}
