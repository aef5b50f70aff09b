import { PartialType } from '@nestjs/swagger';
import { DOMAIN_NAME } from '@chancery/branches/api';
import {
  ClampedQuery,
  CLEARABLE,
  Flag,
  Instant,
  Int,
  Nested,
  NULLABLE,
  NumberedRef,
  OPTIONAL,
  Text,
} from '@chancery/platform';

export class DepartmentInput {
  @Text() name!: string;
  @Text({ ...CLEARABLE, pattern: DOMAIN_NAME }) domain?: string | null;
}

export class DepartmentChanges extends PartialType(DepartmentInput, { skipNullProperties: false }) {}

export class DepartmentQuery extends ClampedQuery {
  @Text(OPTIONAL) search?: string;
}

export class DepartmentDetail extends NumberedRef {
  @Text(NULLABLE) domain!: string | null;
  @Int() position!: number;
  @Instant() created!: Date;
  @Instant() modified!: Date;
  @Nested(() => NumberedRef, { list: true }) offices!: NumberedRef[];
}

export class OfficeInput {
  @Text() name!: string;
  @Int() department_id!: number;
  @Int({ most: 1200, description: 'In months. 0 is open-ended.' }) term_length!: number;
  @Flag(OPTIONAL) requires_warrant?: boolean;
  @Flag(OPTIONAL) only_one_per_branch?: boolean;
  @Flag(OPTIONAL) required_office?: boolean;
  @Flag(OPTIONAL) can_skip_report?: boolean;
  @Flag({ optional: true, description: 'Its holder may mark an RSVP as a royal progress.' })
  is_royal_progress?: boolean;
  @Int(CLEARABLE) reports_to_id?: number | null;
  @Int(CLEARABLE) deputy_to_id?: number | null;
  @Int(CLEARABLE) grants_role_id?: number | null;
  @Text({ optional: true, list: true, description: 'Empty for every type.' }) applicable_branch_types?: string[];
  @Text({ ...CLEARABLE, most: 64, pattern: [/^[\w.+-]+$/, 'must be the part of an address before the @'] })
  default_contact_address?: string | null;
}

export class OfficeChanges extends PartialType(OfficeInput, { skipNullProperties: false }) {}

export class OfficeQuery extends DepartmentQuery {
  @Int(OPTIONAL) department_id?: number;
  @Text({ optional: true, description: '`1`, `true`, `on` or `yes`; anything else means no.' })
  requires_warrant?: string;
}

export class Recalculation {
  @Int({ description: 'Current and upcoming holders whose reporting line or role changed.' }) updated_count!: number;
  @Int() current_count!: number;
  @Int() upcoming_count!: number;
}

export class OfficeDetail extends NumberedRef {
  @Int() department_id!: number;
  @Text() department_name!: string;
  @Int() term_length!: number;
  @Flag() requires_warrant!: boolean;
  @Flag() required_office!: boolean;
  @Flag() only_one_per_branch!: boolean;
  @Flag() can_skip_report!: boolean;
  @Flag() is_royal_progress!: boolean;
  @Int(NULLABLE) reports_to_id!: number | null;
  @Nested(() => NumberedRef, NULLABLE) reports_to!: NumberedRef | null;
  @Int(NULLABLE) deputy_to_id!: number | null;
  @Nested(() => NumberedRef, NULLABLE) deputy_to!: NumberedRef | null;
  @Int(NULLABLE) grants_role_id!: number | null;
  @Nested(() => NumberedRef, NULLABLE) grants_role!: NumberedRef | null;
  @Text({ list: true }) applicable_branch_types!: string[];
  @Text(NULLABLE) default_contact_address!: string | null;
  @Int() position!: number;
  @Instant() created!: Date;
  @Instant() modified!: Date;
}

export class ChangedOffice extends OfficeDetail {
  @Nested(() => Recalculation) recalculated!: Recalculation;
}

export class DepartmentWithOffices extends NumberedRef {
  @Text(NULLABLE) domain!: string | null;
  @Nested(() => OfficeDetail, { list: true }) offices!: OfficeDetail[];
}
