import { ApiProperty, getSchemaPath, PartialType } from '@nestjs/swagger';
import {
  Bound,
  CLEARABLE,
  Flag,
  Instant,
  Int,
  NamedRef,
  Nested,
  NULLABLE,
  NumberedRef,
  OneOf,
  OPTIONAL,
  type Phase,
  PHASES,
  Prose,
  Text,
} from '@chancery/platform';

export class PrincipalInput {
  @Text() name!: string;
  @Prose(CLEARABLE) description?: string | null;
  @Flag(OPTIONAL) is_active?: boolean;
  @Text({ ...CLEARABLE, list: true, description: 'IPv4 and IPv6 addresses and CIDR ranges. Empty allows all.' })
  ip_allowlist?: string[] | null;
}

export class PrincipalChanges extends PartialType(PrincipalInput, { skipNullProperties: false }) {}

export class ServiceTokenInput {
  @Text() name!: string;
  @Bound(CLEARABLE) expires_at?: string | null;
}

export class ServiceGrantInput {
  @Int() role_id!: number;
  @Text(CLEARABLE) branch_id?: string | null;
  @Bound(CLEARABLE) start_on?: string | null;
  @Bound(CLEARABLE) expires_on?: string | null;
}

export class ServiceTokenDetail extends NumberedRef {
  @OneOf(['active', 'expired', 'revoked']) status!: string;
  @Instant() created!: Date;
  @Instant(NULLABLE) expires_at!: Date | null;
  @Instant(NULLABLE) revoked_at!: Date | null;
  @Instant(NULLABLE) last_used_at!: Date | null;
}

export class IssuedServiceToken extends ServiceTokenDetail {
  @Text({ description: 'Shown this once. Only its SHA-256 is kept.' }) token!: string;
}

export class ServiceGrantDetail {
  @Text() id!: string;
  @Int() role_id!: number;
  @Nested(() => NumberedRef) role!: NumberedRef;
  @Text(NULLABLE) branch_id!: string | null;
  @Nested(() => NamedRef, NULLABLE) branch!: NamedRef | null;
  @Instant() start_on!: Date;
  @Instant(NULLABLE) expires_on!: Date | null;
  @OneOf(PHASES) status!: Phase;
  @Text(NULLABLE) end_reason!: string | null;
  @Text({
    list: true,
    description: 'The role’s permissions that never hold, because only a person can meet their conditions.',
  })
  unusable_permissions!: string[];
}

class PrincipalIdentity extends NumberedRef {
  @Text(NULLABLE) description!: string | null;
  @Text() client_id!: string;
  @Flag() is_active!: boolean;
  @Instant(NULLABLE) last_used_at!: Date | null;
  @Instant() created!: Date;
}

export class PrincipalSummary extends PrincipalIdentity {
  @Text({ list: true }) ip_allowlist!: string[];
}

export class PrincipalDetail extends PrincipalSummary {
  @Nested(() => ServiceTokenDetail, { list: true }) tokens!: ServiceTokenDetail[];
  @Nested(() => ServiceGrantDetail, { list: true }) roles!: ServiceGrantDetail[];
  @Text({ list: true }) actions!: string[];
}

export class HeldPermission extends NumberedRef {
  @Text() scoping_rule!: string;
}

export class OwnPrincipal extends PrincipalIdentity {
  @ApiProperty({
    description: 'The permissions in force, by id. With none it is an empty list, as in KMP.',
    oneOf: [
      { type: 'object', additionalProperties: { $ref: getSchemaPath(HeldPermission) } },
      { type: 'array', items: { type: 'string' }, maxItems: 0 },
    ],
  })
  permissions!: Record<number, HeldPermission> | [];
}

export class ServiceRequestDetail {
  @Instant() at!: Date;
  @Text() method!: string;
  @Text() path!: string;
  @Int() status!: number;
  @Text() ip_address!: string;
  @Text() token_name!: string;
}
