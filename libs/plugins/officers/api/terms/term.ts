import { Column, Entity, Exclusion, ForeignKey, Index } from 'typeorm';
import {
  type Calendar,
  type Dated,
  EndableRecord,
  type EndingUndo,
  inPhase,
  phaseOf,
  type Sql,
  sql,
} from '@chancery/platform';
import { roleHas } from '@chancery/rbac/api';
import type { SubjectKey, WarrantUndo } from '@chancery/warrants/api';

/** The `source_type` of a term's grant, and the `subject_type` of its warrants. */
export const TERM_SOURCE = 'Officers.Officers';

export const TERM_STATUSES = ['Upcoming', 'Current', 'Expired', 'Released', 'Replaced'] as const;
export type TermStatus = (typeof TERM_STATUSES)[number];
export const WARRANT_STATES = ['Active', 'Pending', 'Missing', 'Not Required'] as const;

/** What a newcomer cut short, kept so that withdrawing them can put it back. */
export interface Displacement {
  term: EndingUndo;
  warrants: WarrantUndo[];
  reason: string;
}

/** One member in one office at one branch, for a window. */
@Entity('officers_officers')
@Index(['start_on', 'id'])
@Index(['expires_on'])
@Index(['office_id', 'branch_id'])
@Exclusion(
  'officers_one_per_branch',
  `USING gist (office_id WITH =, branch_id WITH =, tstzrange(start_on, expires_on) WITH &&) WHERE (sole)`,
)
export class Term extends EndableRecord {
  @Column('int') @ForeignKey('officers_offices') office_id!: number;
  @Column('int') @ForeignKey('members') @Index() member_id!: number;
  @Column('int') @ForeignKey('branches') @Index() branch_id!: number;
  @Column('text', { nullable: true }) deputy_description!: string | null;
  @Column('text', { nullable: true }) email_address!: string | null;
  /** The grant that the term holds now, if its office grants a role. */
  @Column('int', { nullable: true }) @ForeignKey('member_roles') grant_id!: number | null;
  /** A copy of the office's `only_one_per_branch`, which the database's guarantee needs in this row. */
  @Column('boolean', { default: false }) sole!: boolean;
  @Column('text', { nullable: true }) ended_as!: 'Released' | 'Replaced' | null;
  @Column('jsonb', { default: [] }) displaced!: Displacement[];
  /** The status that the audit log last heard of. No answer depends on it. */
  @Column('text') @Index() recorded_status!: TermStatus;
}

export const subjectOf = ({ id }: Term): SubjectKey => ({ subject_type: TERM_SOURCE, subject_id: id });

export function termStatus(term: Dated & Pick<Term, 'ended_as'>, now: Date): TermStatus {
  const phase = phaseOf(term, now);
  if (phase === 'previous') return term.ended_as ?? 'Expired';
  return phase === 'current' ? 'Current' : 'Upcoming';
}

export function termStatusSql(alias: string, now: Date): Sql {
  return sql`CASE WHEN ${inPhase(alias, 'previous', now)} THEN COALESCE(${sql.raw(alias)}.ended_as, 'Expired')
    WHEN ${inPhase(alias, 'upcoming', now)} THEN 'Upcoming' ELSE 'Current' END`;
}

/** For an office `o`: it asks for a warrant, or its role would be powerless without one. */
export const NEEDS_WARRANT = sql`(o.requires_warrant OR EXISTS (SELECT FROM roles r
  WHERE r.id = o.grants_role_id AND r.deleted IS NULL AND ${roleHas(sql`p.requires_warrant`)}))`;

/** For term `t` of office `o`: its warrant now, or for an upcoming term at its start. */
export function warrantStateSql(now: Date): Sql {
  const has = (condition: Sql) =>
    sql`EXISTS (SELECT FROM warrants w WHERE w.subject_type = ${TERM_SOURCE} AND w.subject_id = t.id AND ${condition})`;
  return sql`CASE WHEN NOT ${NEEDS_WARRANT} OR ${inPhase('t', 'previous', now)} THEN 'Not Required'
    WHEN ${has(sql`w.decision = 'Approved' AND tstzrange(w.start_on, w.expires_on) @> GREATEST(t.start_on, ${now})`)} THEN 'Active'
    WHEN ${has(sql`w.decision = 'Pending' AND w.expires_on > ${now}`)} THEN 'Pending' ELSE 'Missing' END`;
}

/** The first and last day. A term that never began shows its first day as both. */
export function termDays({ start_on, expires_on }: Dated, calendar: Calendar) {
  const first = calendar.dayOf(start_on);
  return { start_on: first, expires_on: expires_on && (expires_on > start_on ? calendar.lastDay(expires_on) : first) };
}
