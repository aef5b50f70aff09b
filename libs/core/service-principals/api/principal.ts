import { randomBytes } from 'node:crypto';
import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import {
  between,
  ENDABLE_RECORD,
  EndableRecord,
  kingdomAbility,
  migration,
  Moment,
  outdatesCache,
  setting,
  sql,
  type Sql,
  STAMPED,
  Stamped,
  Subjects,
  watchedByGate,
} from '@chancery/platform';

export const PrincipalAbilities = {
  view: kingdomAbility('service_principals.view', 'see service principals and their requests'),
  manage: kingdomAbility('service_principals.manage', 'change service principals and their tokens'),
};
export const SEE_PRINCIPALS = [PrincipalAbilities.view, PrincipalAbilities.manage] as const;

export const REQUESTS_PER_MINUTE = setting.integer(
  'ServicePrincipals.RequestsPerMinute',
  6000,
  'How many calls each service principal may make in a minute.',
  { label: 'Calls a minute', subject: Subjects.hosting, check: between(1, 1_000_000) },
);
export const LOG_DAYS = setting.integer(
  'ServicePrincipals.RequestLogDays',
  30,
  'How many days a service principal’s requests stay in its log.',
  { label: 'Days to keep the log of calls', subject: Subjects.hosting, check: between(1, 3650) },
);

export const newClientId = (): string => `kmp_sp_${randomBytes(12).toString('hex')}`;

/** A program that calls the API in its own name. */
@Entity('service_principals')
export class Principal extends Stamped {
  @Column('citext', { unique: true }) name!: string;
  @Column('text', { nullable: true }) description!: string | null;
  /** Only a label: it authenticates nothing. */
  @Column('text', { unique: true }) client_id!: string;
  @Column('boolean', { default: true }) is_active!: boolean;
  @Column('text', { array: true, default: '{}' }) ip_allowlist!: string[];
  @Column('timestamptz', { nullable: true }) @Moment() last_used_at!: Date | null;
}

/** `created_by` is its issuer: the member who asked for it, also where they asked through another token. */
@Entity('service_principal_tokens')
export class ServiceToken extends Stamped {
  @Column('int') @ForeignKey('service_principals', { onDelete: 'CASCADE' }) @Index() service_principal_id!: number;
  @Column('text') name!: string;
  @Column('text', { unique: true, select: false }) token_hash!: string;
  @Column('timestamptz', { nullable: true }) expires_at!: Date | null;
  @Column('timestamptz', { nullable: true }) revoked_at!: Date | null;
  @Column('timestamptz', { nullable: true }) @Moment() last_used_at!: Date | null;
}

export function tokenIsLive(alias: string, now: Date): Sql {
  const t = sql.raw(alias);
  return sql`(${t}.revoked_at IS NULL AND (${t}.expires_at IS NULL OR ${t}.expires_at > ${now}))`;
}

@Entity('service_principal_roles')
export class ServiceGrant extends EndableRecord {
  @Column('int') @ForeignKey('service_principals', { onDelete: 'CASCADE' }) @Index() service_principal_id!: number;
  @Column('int') @ForeignKey('roles') role_id!: number;
  @Column('int', { nullable: true }) @ForeignKey('branches') branch_id!: number | null;
}

@Entity('service_principal_requests')
@Index(['service_principal_id', 'id'])
export class ServiceRequest {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('int') @ForeignKey('service_principals', { onDelete: 'CASCADE' }) service_principal_id!: number;
  @Column('int') token_id!: number;
  @Column('timestamptz') @Moment() at!: Date;
  @Column('text') method!: string;
  /** Without the query, which may hold the token or someone's details. */
  @Column('text') path!: string;
  @Column('int') status!: number;
  @Column('text') ip_address!: string;
}

export const createServicePrincipals = migration(
  2026_12_19_00057,
  'CreateServicePrincipals',
  `CREATE TABLE service_principals (
    ${STAMPED},
    name citext NOT NULL UNIQUE,
    description text,
    client_id text NOT NULL UNIQUE,
    is_active boolean NOT NULL DEFAULT true,
    ip_allowlist text[] NOT NULL DEFAULT '{}',
    last_used_at timestamptz
  );

  CREATE TABLE service_principal_tokens (
    ${STAMPED},
    service_principal_id int NOT NULL REFERENCES service_principals ON DELETE CASCADE,
    name text NOT NULL,
    token_hash text NOT NULL UNIQUE,
    expires_at timestamptz,
    revoked_at timestamptz,
    last_used_at timestamptz
  );
  CREATE INDEX ON service_principal_tokens (service_principal_id);

  CREATE TABLE service_principal_roles (
    ${ENDABLE_RECORD},
    service_principal_id int NOT NULL REFERENCES service_principals ON DELETE CASCADE,
    role_id int NOT NULL REFERENCES roles,
    branch_id int REFERENCES branches
  );
  CREATE INDEX ON service_principal_roles (service_principal_id);
  ${outdatesCache('service_principal_roles', 'member_permissions')}

  CREATE TABLE service_principal_requests (
    id bigserial PRIMARY KEY,
    service_principal_id int NOT NULL REFERENCES service_principals ON DELETE CASCADE,
    token_id int NOT NULL,
    at timestamptz NOT NULL,
    method text NOT NULL,
    path text NOT NULL,
    status int NOT NULL,
    ip_address text NOT NULL
  );
  CREATE INDEX ON service_principal_requests (service_principal_id, id);`,
);

export const watchPrincipals = migration(
  2026_12_20_00320,
  'WatchPrincipals',
  [
    watchedByGate('service_principals', {
      columns: ['name', 'description', 'is_active', 'ip_allowlist'],
      insert: false,
    }),
    watchedByGate('service_principal_tokens', {
      columns: ['service_principal_id', 'token_hash', 'expires_at', 'revoked_at', 'created_by'],
    }),
    watchedByGate('service_principal_roles', {
      columns: ['service_principal_id', 'role_id', 'branch_id', 'start_on', 'expires_on'],
    }),
  ].join('\n'),
);
