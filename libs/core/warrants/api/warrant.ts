import { Column, Entity, Exclusion, ForeignKey, Index } from 'typeorm';
import { type Dated, EndableRecord, inPhase, phaseOf, type Sql, sql } from '@chancery/platform';

export const WARRANT_STATUSES = [
  'Pending',
  'Upcoming',
  'Current',
  'Expired',
  'Cancelled',
  'Declined',
  'Deactivated',
  'Replaced',
  'Released',
] as const;
export type WarrantStatus = (typeof WARRANT_STATUSES)[number];

/** The ways in which an approved warrant ends before its time. */
export type EarlyEnd = 'Deactivated' | 'Replaced' | 'Released';

@Entity('warrants')
@Index('warrants_search', { synchronize: false })
@Index(['start_on', 'id'])
@Index(['expires_on'])
@Index(['branch_id', 'warrant_roster_id'])
@Index(['subject_type', 'subject_id'])
@Index('warrants_pending', ['warrant_roster_id'], { where: `decision = 'Pending'` })
@Exclusion(
  'warrants_one_at_a_time',
  `USING gist (subject_id WITH =, member_id WITH =, subject_type WITH =,
  tstzrange(start_on, expires_on) WITH &&) WHERE (decision = 'Approved')`,
)
export class Warrant extends EndableRecord {
  /** What it is for: "Seneschal at Heronsgate". */
  @Column('text') name!: string;
  @Column('int') @ForeignKey('warrant_rosters') @Index() warrant_roster_id!: number;
  @Column('int') @ForeignKey('members') @Index() member_id!: number;
  @Column('int', { nullable: true }) @ForeignKey('branches') branch_id!: number | null;
  @Column('text') subject_type!: string;
  @Column('int') subject_id!: number;
  @Column('int', { nullable: true }) @ForeignKey('warrant_periods') @Index() warrant_period_id!: number | null;
  @Column('text', { default: 'Pending' }) decision!: 'Pending' | 'Approved' | 'Cancelled' | 'Declined';
  @Column('timestamptz', { nullable: true }) approved_on!: Date | null;
  @Column('text', { nullable: true }) ended_as!: EarlyEnd | null;
  /** How often someone has ordered it ended. Withdrawing a successor restores it only if none has since. */
  @Column('int', { default: 0 }) end_orders!: number;
  /** The status that the audit log and the holder last heard of. No answer depends on it. */
  @Column('text', { default: 'Pending' }) @Index() recorded_status!: WarrantStatus;
}

const BY_PHASE = { upcoming: 'Upcoming', current: 'Current' } as const;

/** The status follows from the decision and the dates, at the moment of reading. */
export function warrantStatus(warrant: Dated & Pick<Warrant, 'decision' | 'ended_as'>, now: Date): WarrantStatus {
  if (warrant.decision !== 'Approved') return warrant.decision;
  const phase = phaseOf(warrant, now);
  return phase === 'previous' ? (warrant.ended_as ?? 'Expired') : BY_PHASE[phase];
}

export function warrantStatusSql(alias: string, now: Date): Sql {
  const w = sql.raw(alias);
  return sql`CASE WHEN ${w}.decision <> 'Approved' THEN ${w}.decision
    WHEN ${inPhase(alias, 'previous', now)} THEN COALESCE(${w}.ended_as, 'Expired')
    WHEN ${inPhase(alias, 'upcoming', now)} THEN 'Upcoming' ELSE 'Current' END`;
}
