import { PartialType } from '@nestjs/swagger';
import {
  CLEARABLE,
  Flag,
  Instant,
  Int,
  Nested,
  NULLABLE,
  NumberedRef,
  OPTIONAL,
  Prose,
  Text,
} from '@chancery/platform';
import { PermissionSummary } from '../permissions/permission-shapes';

export class RoleInput {
  @Text() name!: string;
  @Int({ list: true }) permission_ids!: number[];
  @Prose(CLEARABLE) description?: string | null;
  @Flag({ ...OPTIONAL, description: 'Whoever holds the role is not warrantable.' }) bars_warrants?: boolean;
}

export class RoleChanges extends PartialType(RoleInput, { skipNullProperties: false }) {}

export class RoleDetail extends NumberedRef {
  @Text(NULLABLE) description!: string | null;
  @Flag() bars_warrants!: boolean;
  @Int({ list: true }) permission_ids!: number[];
  @Nested(() => PermissionSummary, { list: true }) permissions!: PermissionSummary[];
  @Instant() created!: Date;
  @Instant() modified!: Date;
  @Text({ list: true }) actions!: string[];
}
