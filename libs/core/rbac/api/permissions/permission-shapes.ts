import { PartialType } from '@nestjs/swagger';
import { Flag, Int, Nested, NumberedRef, OneOf, OPTIONAL, Text } from '@chancery/platform';
import { type Scope, SCOPES } from './permission';

export class PermissionInput {
  @Text() name!: string;
  @Text({ list: true, description: 'Empty for a permission that only marks approvers.' }) abilities!: string[];
  @OneOf(SCOPES) scoping_rule!: Scope;
  @Flag(OPTIONAL) requires_warrant?: boolean;
  @Flag(OPTIONAL) require_active_membership?: boolean;
  @Flag(OPTIONAL) require_active_background_check?: boolean;
  @Int({ optional: true, most: 120, description: '0 for none.' }) require_min_age?: number;
  @Flag(OPTIONAL) is_super_user?: boolean;
}

export class PermissionChanges extends PartialType(PermissionInput, { skipNullProperties: false }) {}

export class PermissionSummary extends NumberedRef {
  @Text({ list: true }) abilities!: string[];
  @OneOf(SCOPES) scoping_rule!: Scope;
  @Flag() requires_warrant!: boolean;
  @Flag() require_active_membership!: boolean;
  @Flag() require_active_background_check!: boolean;
  @Int() require_min_age!: number;
  @Flag() is_super_user!: boolean;
}

export class PermissionDetail extends PermissionSummary {
  @Nested(() => NumberedRef, { list: true }) roles!: NumberedRef[];
  @Text({ list: true }) actions!: string[];
}

export function summarisePermission(permission: PermissionSummary): PermissionSummary {
  const { id, name, abilities, scoping_rule, requires_warrant, is_super_user } = permission;
  const { require_active_membership, require_active_background_check, require_min_age } = permission;
  const conditions = { requires_warrant, require_active_membership, require_active_background_check, require_min_age };
  return { id, name, abilities, scoping_rule, ...conditions, is_super_user };
}
