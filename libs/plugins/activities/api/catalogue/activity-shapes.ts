import { PartialType } from '@nestjs/swagger';
import { CLEARABLE, Int, NamedRef, NULLABLE, OneOf, OPTIONAL, Text } from '@chancery/platform';
import { APPROVAL_MODES, type Activity, type ApprovalMode, TERM_UNITS } from './activity';

export class GroupInput {
  @Text() name!: string;
}

export class GroupChanges extends PartialType(GroupInput, { skipNullProperties: false }) {}

const APPROVALS = { optional: true, least: 1, most: 127 };

export class ActivityInput {
  @Text() name!: string;
  @Text() activity_group_id!: string;
  @Int({ least: 1, most: 36_500 }) term_length!: number;
  @OneOf(TERM_UNITS, OPTIONAL) term_unit?: Activity['term_unit'];
  @Int({ ...CLEARABLE, description: 'Its holders approve requests. Without one, nobody can ask.' }) permission_id?:
    number | null;
  @Int(CLEARABLE) grants_role_id?: number | null;
  @Int({ ...CLEARABLE, most: 200 }) minimum_age?: number | null;
  @Int({ ...CLEARABLE, most: 200 }) maximum_age?: number | null;
  @Int(APPROVALS) num_required_authorizors?: number;
  @Int(APPROVALS) num_required_renewers?: number;
  @OneOf(APPROVAL_MODES, OPTIONAL) approval_mode?: ApprovalMode;
}

export class ActivityChanges extends PartialType(ActivityInput, { skipNullProperties: false }) {}

export class ActivityDetail extends NamedRef {
  @Text() activity_group_id!: string;
  @Text() activity_group_name!: string;
  @Int() term_length!: number;
  @OneOf(TERM_UNITS) term_unit!: Activity['term_unit'];
  @Int(NULLABLE) permission_id!: number | null;
  @Int(NULLABLE) grants_role_id!: number | null;
  @Int(NULLABLE) minimum_age!: number | null;
  @Int(NULLABLE) maximum_age!: number | null;
  @Int() num_required_authorizors!: number;
  @Int() num_required_renewers!: number;
  @OneOf(APPROVAL_MODES) approval_mode!: ApprovalMode;
  @Text({ nullable: true, description: 'For those who manage activities: where it has too few approvers.' }) warning!:
    string | null;
}
