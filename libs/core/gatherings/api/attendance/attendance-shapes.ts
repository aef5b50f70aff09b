import { MemberName } from '@chancery/members/api';
import { CLEARABLE, Flag, Int, NamedRef, Nested, NULLABLE, OPTIONAL, Text } from '@chancery/platform';

export class AttendanceInput {
  @Flag({ optional: true, description: 'Every member sees it. It is never so for a minor.' })
  share_with_kingdom?: boolean;
  @Flag(OPTIONAL) share_with_hosting_group?: boolean;
  @Flag(OPTIONAL) share_with_crown?: boolean;
  @Text({ ...CLEARABLE, most: 500 }) public_note?: string | null;
  @Flag({ optional: true, description: 'Shows it to everyone, visitors too, with the office.' })
  is_royal_progress?: boolean;
  @Text({ ...CLEARABLE, description: 'One of `progress_offices`. Without one, the first.' }) progress_office_id?:
    string | null;
}

export class OwnAttendance {
  @Int() member_id!: number;
  @Text() sca_name!: string;
  @Flag() is_minor!: boolean;
  @Flag() attending!: boolean;
  @Flag() share_with_kingdom!: boolean;
  @Flag() share_with_hosting_group!: boolean;
  @Flag() share_with_crown!: boolean;
  @Text(NULLABLE) public_note!: string | null;
  @Flag() is_royal_progress!: boolean;
}

export class SharedAttendance {
  @Int() member_id!: number;
  @Nested(() => MemberName) member!: MemberName;
  @Nested(() => NamedRef, NULLABLE) branch!: NamedRef | null;
  @Text(NULLABLE) public_note!: string | null;
  @Flag() share_with_kingdom!: boolean;
  @Flag() is_royal_progress!: boolean;
  @Text(NULLABLE) progress_office_name!: string | null;
  @Text(NULLABLE) progress_branch_name!: string | null;
}
