import { MemberName } from '@chancery/members/api';
import {
  CLEARABLE,
  DayField,
  Flag,
  Instant,
  Int,
  MemberRef,
  NamedRef,
  Nested,
  NULLABLE,
  NumberedRef,
  OneOf,
  OPTIONAL,
  PageQuery,
  Prose,
  Text,
} from '@chancery/platform';
import { APPROVAL_MODES } from '../catalogue/activity';
import { APPROVAL_STATUSES, AUTHORIZATION_STATUSES, type AuthorizationStatus } from './authorization';

export class ApproversQuery {
  @MemberRef() member_id!: string;
  @Text() activity_id!: string;
}

export class RequestInput extends ApproversQuery {
  @MemberRef({
    list: true,
    description: 'In parallel, all who are asked. In sequence, the first, then any suggestions for the next.',
  })
  approver_ids!: string[];
  @Flag(OPTIONAL) is_renewal?: boolean;
}

export class ApproveInput {
  @MemberRef({ ...CLEARABLE, description: 'Needed in a sequence while more approvals are.' }) next_approver_id?:
    string | null;
  @Prose(CLEARABLE) notes?: string | null;
}

export class ForwardInput {
  @MemberRef() approver_id!: string;
  @Prose(CLEARABLE) notes?: string | null;
}

export class LinkInput {
  @Text({ description: 'From the mailed link.' }) token!: string;
}

export class AuthorizationQuery extends PageQuery {
  @MemberRef(OPTIONAL) member_id?: string;
  @Text(OPTIONAL) activity_id?: string;
  @Text({ optional: true, description: 'Members of this branch and those below it.' }) branch_id?: string;
  @OneOf(AUTHORIZATION_STATUSES, OPTIONAL) status?: AuthorizationStatus;
  @DayField({ optional: true, description: 'Only those in force at the end of this day; for today, now.' }) on?: string;
}

export class ApprovalQuery extends PageQuery {
  @OneOf([...APPROVAL_STATUSES, 'Answered'], {
    optional: true,
    description: 'Pending by default. Answered is approved, denied or forwarded.',
  })
  status?: string;
}

export class ApprovalSummary {
  @Text() id!: string;
  @Int() approver_id!: number;
  @Nested(() => MemberName) approver!: MemberName;
  @OneOf(APPROVAL_STATUSES) status!: string;
  @Text({ description: 'An ISO instant.' }) requested_on!: string;
  @Text(NULLABLE) responded_on!: string | null;
  @Text(NULLABLE) notes!: string | null;
}

export class AuthorizationDetail {
  @Text() id!: string;
  @OneOf(AUTHORIZATION_STATUSES) status!: AuthorizationStatus;
  @Int() member_id!: number;
  @Nested(() => MemberName) member!: MemberName;
  @Flag({ description: 'The member is. Otherwise nothing can be approved for them.' }) in_good_standing!: boolean;
  @Text({ nullable: true, description: 'The member’s home branch.' }) branch_name!: string | null;
  @Text() activity_id!: string;
  @Nested(() => NamedRef) activity!: NamedRef;
  @Nested(() => NumberedRef, { nullable: true, description: 'The role that approving this request gives.' })
  role!: NumberedRef | null;
  @Nested(() => NamedRef, { nullable: true, description: 'Where it gives it: the home branch at the request.' })
  role_branch!: NamedRef | null;
  @Flag() is_renewal!: boolean;
  @OneOf(APPROVAL_MODES) approval_mode!: string;
  @Int() approval_count!: number;
  @Int() approvals_required!: number;
  @Instant() requested_on!: Date;
  @Instant({ nullable: true, description: 'Null until approved.' }) start_on!: Date | null;
  @Instant(NULLABLE) expires_on!: Date | null;
  @Text({ nullable: true, description: 'Why it was denied or revoked.' }) end_reason!: string | null;
  @Nested(() => ApprovalSummary, { list: true }) approvals!: ApprovalSummary[];
  @Text({ list: true }) actions!: string[];
}

export class ApprovalDetail extends ApprovalSummary {
  @Text() authorization_id!: string;
  @Nested(() => AuthorizationDetail) authorization!: AuthorizationDetail;
  @Flag({ description: 'Approving needs `next_approver_id`.' }) needs_next_approver!: boolean;
}
