import { Column, DeleteDateColumn, Entity, ForeignKey, Index } from 'typeorm';
import { type Day, PublicRecord, SortableList, sql, Stamped } from '@chancery/platform';
import { AWARD_TABLES } from '../catalogue/award';

@Entity('awards_recommendations')
@Index(['state', 'position'])
export class Recommendation extends PublicRecord {
  @Column('int') @ForeignKey('awards_awards') @Index() award_id!: number;
  @Column('text', { nullable: true }) specialty!: string | null;
  /** Null for a name that was typed. */
  @Column('int', { nullable: true }) @ForeignKey('members') @Index() member_id!: number | null;
  @Column('text') nominee_name!: string;
  @Column('text') reason!: string;
  /** Null for a visitor. */
  @Column('int', { nullable: true }) @ForeignKey('members') @Index() requester_id!: number | null;
  @Column('text') requester_name!: string;
  @Column('text', { nullable: true }) contact_email!: string | null;
  /** Version 0.1.0 filled `contact_email` with the author's sign-in address, which they never offered. */
  @Column('boolean', { default: false }) contact_copied!: boolean;
  @Column('text', { nullable: true }) contact_phone!: string | null;
  /** Whether and when to call the nominee into court, and whom to warn. */
  @Column('text', { nullable: true }) court_notes!: string | null;
  @Column('text') state!: string;
  @Column('int') position!: number;
  @Column('text', { nullable: true }) occasion!: string | null;
  @Column('date', { nullable: true }) given_on!: Day | null;
  @Column('text', { nullable: true }) close_reason!: string | null;
  @Column('int', { nullable: true }) @ForeignKey('awards_bestowals') @Index() bestowal_id!: number | null;
  /** The recommendation that it is grouped under, and follows. */
  @Column('int', { nullable: true }) @ForeignKey('awards_recommendations') @Index() group_id!: number | null;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

/** Each state is a ranked list. */
export const RANKING = new SortableList(Recommendation, ['state']);

@Entity('awards_state_changes')
export class StateChange extends Stamped {
  @Column('int') @ForeignKey('awards_recommendations') @Index() recommendation_id!: number;
  /** Null for the submission itself. */
  @Column('text', { nullable: true }) from_state!: string | null;
  @Column('text') to_state!: string;
  @Column('text') actor_name!: string;
}

export const RECOMMENDATION_TABLES = sql`${AWARD_TABLES} JOIN awards_recommendations r ON r.award_id = w.id LEFT JOIN members m ON m.id = r.member_id`;

export const CONTACT_EMAIL = sql`CASE WHEN NOT r.contact_copied THEN r.contact_email END`;

export const NOMINEE = sql`COALESCE(m.sca_name, r.nominee_name)`;

/** The same for recommendations of the same person for the same award. */
export const alikeKey = (alias: string) =>
  sql.raw(`${alias}.award_id || ' ' || COALESCE(${alias}.member_id::text, '"' || fold_name(${alias}.nominee_name))`);
