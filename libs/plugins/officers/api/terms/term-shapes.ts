import { PickType } from '@nestjs/swagger';
import { MemberName } from '@chancery/members/api';
import {
  Bound,
  ClampedQuery,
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
  OneOf,
  OPTIONAL,
  Text,
} from '@chancery/platform';
import { TERM_STATUSES, type TermStatus, WARRANT_STATES } from './term';

export class AppointmentInput {
  @Int() office_id!: number;
  @MemberRef() member_id!: string;
  @Text() branch_id!: string;
  @Bound() start_on!: string;
  @Bound({ ...CLEARABLE, description: 'Without one, the office’s term length decides.' }) expires_on?: string | null;
  @Text(CLEARABLE) deputy_description?: string | null;
  @Email(CLEARABLE) email_address?: string | null;
}

export class TermChanges extends PickType(AppointmentInput, ['deputy_description', 'email_address']) {
  @Bound({ ...CLEARABLE, description: 'Null makes the term open-ended.' }) expires_on?: string | null;
}

export class TermQuery extends ClampedQuery {
  @Text({ optional: true, description: 'A branch’s id.' }) branch?: string;
  @Int(OPTIONAL) office_id?: number;
  @MemberRef(OPTIONAL) member_id?: string;
  @Text({
    optional: true,
    description: `One of ${TERM_STATUSES.join(', ')}, in any case. By default, Current and Upcoming.`,
  })
  status?: string;
}

export class Consequences {
  @Text({ list: true, description: 'What would follow, a sentence for each thing.' }) consequences!: string[];
}

export class TermSummary {
  @Int() id!: number;
  @Int() member_id!: number;
  @Text() member_name!: string;
  @Nested(() => MemberName) member!: MemberName;
  @Text() branch_id!: string;
  @Nested(() => NamedRef) branch!: NamedRef;
  @Int() office_id!: number;
  @Text() office_name!: string;
  @OneOf(TERM_STATUSES) status!: TermStatus;
  @DayField() start_on!: string;
  @DayField({ nullable: true, description: 'The last day.' }) expires_on!: string | null;
  @Text(NULLABLE) deputy_description!: string | null;
  @Text(NULLABLE) email_address!: string | null;
  @OneOf(WARRANT_STATES) warrant_state!: string;
  @Flag({ description: 'Whether the holder is. While they are not, the term fills no seat.' })
  in_good_standing!: boolean;
  @Text({ list: true }) actions!: string[];
}

export class ReportingLine {
  @Int() office_id!: number;
  @Text() office_name!: string;
  @Nested(() => NamedRef) branch!: NamedRef;
  @Nested(() => MemberName, { list: true, description: 'Empty while the office is vacant.' }) holders!: MemberName[];
}

export class TermDetail extends TermSummary {
  @Text(NULLABLE) revoked_reason!: string | null;
  @Nested(() => ReportingLine, NULLABLE) reports_to!: ReportingLine | null;
  @Int(NULLABLE) reports_to_office_id!: number | null;
  @Text(NULLABLE) reports_to_branch_id!: string | null;
  @Text({ nullable: true, description: 'The grant of the office’s role.' }) member_role_id!: string | null;
  @Text({ nullable: true, description: 'The roster of the latest warrant.' }) warrant_roster_id!: string | null;
  @Instant() created!: Date;
  @Instant() modified!: Date;
}
