import { MemberName } from '@chancery/members/api';
import {
  Bound,
  CLEARABLE,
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
  type Phase,
  PHASES,
  Text,
} from '@chancery/platform';

export class GrantInput {
  @MemberRef() member_id!: string;
  @Int() role_id!: number;
  @Text(CLEARABLE) branch_id?: string | null;
  @Bound(CLEARABLE) start_on?: string | null;
  @Bound(CLEARABLE) expires_on?: string | null;
}

export class GrantQuery extends PageQuery {
  @MemberRef(OPTIONAL) member_id?: string;
  @Int(OPTIONAL) role_id?: number;
  @OneOf(PHASES, OPTIONAL) status?: Phase;
}

export class GrantDetail {
  @Text() id!: string;
  @Int() member_id!: number;
  @Nested(() => MemberName) member!: MemberName;
  @Int() role_id!: number;
  @Nested(() => NumberedRef) role!: NumberedRef;
  @Text(NULLABLE) branch_id!: string | null;
  @Nested(() => NamedRef, NULLABLE) branch!: NamedRef | null;
  @Instant() start_on!: Date;
  @Instant(NULLABLE) expires_on!: Date | null;
  @OneOf(PHASES) status!: Phase;
  @Text() source_type!: string;
  @Flag({ description: 'Whether any of the role’s permissions requires a warrant.' }) needs_warrant!: boolean;
  @Instant(NULLABLE) ended_at!: Date | null;
  @Nested(() => MemberName, NULLABLE) ended_by!: MemberName | null;
  @Text(NULLABLE) end_reason!: string | null;
}

export class EndedGrant extends GrantDetail {
  @Nested(() => GrantDetail, {
    list: true,
    description: 'The member’s other grants of the role that outlast this one.',
  })
  still_granted!: GrantDetail[];
}
