import { IntersectionType } from '@nestjs/swagger';
import { MemberName } from '@chancery/members/api';
import {
  EndInput,
  Instant,
  Int,
  MemberRef,
  NamedRef,
  Nested,
  NULLABLE,
  OneOf,
  OPTIONAL,
  PageQuery,
  Text,
} from '@chancery/platform';
import { SubjectFields, SubjectName } from './subject-name';
import { WARRANT_STATUSES, type WarrantStatus } from './warrant';

export class WarrantQuery extends PageQuery {
  @MemberRef(OPTIONAL) member_id?: string;
  @OneOf(WARRANT_STATUSES, OPTIONAL) status?: WarrantStatus;
}

export class SubjectEndInput extends IntersectionType(EndInput, SubjectName) {}

export class WarrantDetail extends SubjectFields {
  @Text() id!: string;
  @Text() name!: string;
  @OneOf(WARRANT_STATUSES) status!: WarrantStatus;
  @Int() member_id!: number;
  @Nested(() => MemberName) member!: MemberName;
  @Text(NULLABLE) branch_id!: string | null;
  @Nested(() => NamedRef, NULLABLE) branch!: NamedRef | null;
  @Text() warrant_roster_id!: string;
  @Text(NULLABLE) warrant_period_id!: string | null;
  @Instant() start_on!: Date;
  @Instant(NULLABLE) expires_on!: Date | null;
  @Instant(NULLABLE) approved_on!: Date | null;
  @Instant(NULLABLE) ended_at!: Date | null;
  @Nested(() => MemberName, NULLABLE) ended_by!: MemberName | null;
  @Text(NULLABLE) end_reason!: string | null;
  @Text({ list: true }) actions!: string[];
}
