import { Column, Entity, ForeignKey, Index } from 'typeorm';
import { EndableRecord, inPhase, phaseOf, PublicRecord, type Sql, sql } from '@chancery/platform';
import type { ApprovalMode } from '../catalogue/activity';

/** The `source_type` of the grant that an authorization gives. */
export const AUTHORIZATION_SOURCE = 'Activities.Authorizations';

export const AUTHORIZATION_STATUSES = [
  'Pending',
  'Approved',
  'Denied',
  'Revoked',
  'Expired',
  'Retracted',
  'Replaced',
] as const;
export type AuthorizationStatus = (typeof AUTHORIZATION_STATUSES)[number];

/** A request, and once approved the authorization itself. Until then its window is empty. */
@Entity('activities_authorizations')
@Index(['created', 'id'])
@Index(['expires_on'])
@Index('activities_authorizations_by_start', ['start_on'])
@Index('activities_one_pending', ['member_id', 'activity_id'], { unique: true, where: `decision = 'Pending'` })
export class Authorization extends EndableRecord {
  @Column('int') @ForeignKey('members') @Index() member_id!: number;
  @Column('int') @ForeignKey('activities_activities') @Index() activity_id!: number;
  @Column('boolean', { default: false }) is_renewal!: boolean;
  /** `Expired` here is a request that lapsed unanswered. */
  @Column('text', { default: 'Pending' }) decision!: 'Pending' | 'Approved' | 'Denied' | 'Retracted' | 'Expired';
  @Column('timestamptz') lapses_at!: Date;
  /** These two are the activity's, as they stood at the request. */
  @Column('int') approvals_required!: number;
  @Column('text') approval_mode!: ApprovalMode;
  /** The role that approval gives, and where, as they stood at the request. Both are null if it gives none. */
  @Column('int', { nullable: true }) @ForeignKey('roles') role_id!: number | null;
  @Column('int', { nullable: true }) @ForeignKey('branches', { onDelete: 'SET NULL' }) branch_id!: number | null;
  /** In a sequence, whom the member suggested after the first approver. */
  @Column('int', { array: true, default: '{}' }) suggested_approver_ids!: number[];
  @Column('text', { nullable: true }) ended_as!: 'Revoked' | 'Replaced' | null;
  /** The end as first given, which printed cards go on showing after a revocation. */
  @Column('timestamptz', { nullable: true }) term_ends_on!: Date | null;
  /** The status that the audit log last heard of. No answer depends on it. */
  @Column('text', { default: 'Pending' }) @Index() recorded_status!: AuthorizationStatus;
}

export const APPROVAL_STATUSES = ['Pending', 'Approved', 'Denied', 'Forwarded', 'Closed'] as const;

/** One approver's part in a request. */
@Entity('activities_approvals')
@Index(['created', 'id'])
@Index(['responded_on'])
@Index('activities_approvals_waiting', ['approver_id'], { where: 'answer IS NULL' })
export class Approval extends PublicRecord {
  @Column('int') @ForeignKey('activities_authorizations') @Index() authorization_id!: number;
  @Column('int') @ForeignKey('members') @Index() approver_id!: number;
  /** `Closed` means that the request ended before this approver answered. */
  @Column('text', { nullable: true }) answer!: Exclude<(typeof APPROVAL_STATUSES)[number], 'Pending'> | null;
  @Column('timestamptz', { nullable: true }) responded_on!: Date | null;
  @Column('text', { nullable: true }) notes!: string | null;
  @Column('timestamptz', { nullable: true }) reminded_on!: Date | null;
  /** Of the links in the first mail and in the reminder. */
  @Column('text', { nullable: true, select: false }) token_hash!: string | null;
  @Column('text', { nullable: true, select: false }) reminder_token_hash!: string | null;
}

export function authorizationStatus(authorization: Authorization, now: Date): AuthorizationStatus {
  const { decision, lapses_at, ended_as } = authorization;
  if (decision === 'Pending' && lapses_at <= now) return 'Expired';
  return decision === 'Approved' && phaseOf(authorization, now) === 'previous' ? (ended_as ?? 'Expired') : decision;
}

export function authorizationStatusSql(alias: string, now: Date): Sql {
  const a = sql.raw(alias);
  return sql`CASE WHEN ${a}.decision = 'Pending' AND ${a}.lapses_at <= ${now} THEN 'Expired'
    WHEN ${a}.decision = 'Approved' AND ${inPhase(alias, 'previous', now)} THEN COALESCE(${a}.ended_as, 'Expired') ELSE ${a}.decision END`;
}

export const isInForce = (alias: string, at: Date): Sql =>
  sql`(${sql.raw(alias)}.decision = 'Approved' AND ${inPhase(alias, 'current', at)})`;

export const isOpen = (alias: string, now: Date): Sql =>
  sql`(${sql.raw(alias)}.decision = 'Pending' AND ${sql.raw(alias)}.lapses_at > ${now})`;

/** For approval `p` of authorization `a`. */
export const approvalStatusSql = (now: Date): Sql =>
  sql`COALESCE(p.answer, CASE WHEN ${isOpen('a', now)} THEN 'Pending' ELSE 'Closed' END)`;

/** Held, or still asked for. */
export const isLive = (alias: string, now: Date): Sql => sql.or(isInForce(alias, now), isOpen(alias, now));

export const AUTHORIZATION_TABLES = sql`activities_authorizations a JOIN members m ON m.id = a.member_id
  LEFT JOIN activities_activities v ON v.id = a.activity_id`;

export const APPROVAL_TABLES = sql`${AUTHORIZATION_TABLES} JOIN activities_approvals p ON p.authorization_id = a.id`;
