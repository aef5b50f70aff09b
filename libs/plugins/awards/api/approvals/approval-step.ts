import { Column, DeleteDateColumn, Entity, ForeignKey, Index } from 'typeorm';
import { type Day, PublicRecord, SortableList, Stamped } from '@chancery/platform';

export const THRESHOLDS = ['any', 'all', 'count'] as const;
export type Threshold = (typeof THRESHOLDS)[number];

/** Who must approve a recommendation for an award. It names one of a role, an office and a member. */
@Entity('awards_steps')
export class ApprovalStep extends PublicRecord {
  @Column('int') @ForeignKey('awards_awards') award_id!: number;
  @Column('int') position!: number;
  @Column('text') label!: string;
  @Column('int', { nullable: true }) @ForeignKey('roles') role_id!: number | null;
  /** As `OFFICE_HOLDERS` knows it. Its table is another plugin's, and may be gone. */
  @Column('int', { nullable: true }) office_id!: number | null;
  @Column('int', { nullable: true }) @ForeignKey('members') approver_id!: number | null;
  /** Holders are sought from the nearest branch of this type, at or above the award's. Null is the award's own. */
  @Column('text', { nullable: true }) branch_type!: string | null;
  @Column('text') threshold!: Threshold;
  @Column('int', { nullable: true }) required_count!: number | null;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

export const STEP_ORDER = new SortableList(ApprovalStep, ['award_id']);

/** One approver's answer at one step. */
@Entity('awards_verdicts')
export class Verdict extends Stamped {
  @Column('int') @ForeignKey('awards_recommendations') @Index() recommendation_id!: number;
  @Column('int') @ForeignKey('awards_steps') step_id!: number;
  @Column('int') @ForeignKey('members') approver_id!: number;
  @Column('boolean') approved!: boolean;
  @Column('text', { nullable: true }) comment!: string | null;
  /** Its step has been passed, and a later change of officers does not open it again. */
  @Column('boolean', { default: false }) settled!: boolean;
}

/** A question to one member about a recommendation, with their answer. */
@Entity('awards_feedback')
export class Feedback extends PublicRecord {
  @Column('int') @ForeignKey('awards_recommendations') @Index() recommendation_id!: number;
  @Column('int') @ForeignKey('members') @Index() asked_id!: number;
  @Column('text', { nullable: true }) message!: string | null;
  @Column('date', { nullable: true }) due_on!: Day | null;
  @Column('text', { nullable: true }) response!: string | null;
  @Column('date', { nullable: true }) responded_on!: Day | null;
}
