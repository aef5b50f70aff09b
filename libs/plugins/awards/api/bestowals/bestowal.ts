import { Column, DeleteDateColumn, Entity, ForeignKey, Index } from 'typeorm';
import { type Day, PublicRecord, sql } from '@chancery/platform';
import { AWARD_TABLES } from '../catalogue/award';

export const BESTOWAL_STATUSES = ['open', 'given', 'cancelled'] as const;
export type BestowalStatus = (typeof BESTOWAL_STATUSES)[number];

/** The giving of an award. Change it through `Bestowing`, so that its recommendations and its agenda follow. */
@Entity('awards_bestowals')
@Index('awards_bestowals_typed', { synchronize: false })
@Index('awards_bestowals_unspaced', { synchronize: false })
export class Bestowal extends PublicRecord {
  @Column('int') @ForeignKey('awards_awards') @Index() award_id!: number;
  @Column('text', { nullable: true }) specialty!: string | null;
  /** Null for a name that was typed. */
  @Column('int', { nullable: true }) @ForeignKey('members') @Index() member_id!: number | null;
  @Column('text') recipient_name!: string;
  @Column('text', { default: 'open' }) @Index() status!: BestowalStatus;
  /** A recommendation made it, so it ends when its last one leaves. */
  @Column('boolean', { default: false }) recommended!: boolean;
  @Column('int', { nullable: true }) @ForeignKey('gatherings') @Index() gathering_id!: number | null;
  /** A line of the gathering's schedule. Null is its roaming court. */
  @Column('int', { nullable: true }) @ForeignKey('gathering_schedule', { onDelete: 'SET NULL' }) court_id!:
    number | null;
  /** Typed, or the gathering's name, which a trigger keeps up to date. */
  @Column('text', { nullable: true }) occasion!: string | null;
  @Column('date', { nullable: true }) given_on!: Day | null;
  @Column('text', { nullable: true }) herald_notes!: string | null;
  @Column('text', { nullable: true }) crown_notes!: string | null;
  @Column('text', { nullable: true }) cancel_reason!: string | null;
  /** Null takes the usual time of its level. */
  @Column('int', { nullable: true }) minutes!: number | null;
  @Column('text', { array: true, default: '{}' }) todos!: string[];
  @Column('text', { array: true, default: '{}' }) todos_done!: string[];
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

export const UNSCHEDULED = { gathering_id: null, court_id: null, occasion: null };

export const BESTOWAL_TABLES = sql`${AWARD_TABLES} JOIN awards_bestowals s ON s.award_id = w.id LEFT JOIN members m ON m.id = s.member_id
  LEFT JOIN gatherings g ON g.id = s.gathering_id LEFT JOIN gathering_schedule c ON c.id = s.court_id`;

export const RECIPIENT = sql`COALESCE(m.sca_name, s.recipient_name)`;

export const TODOS_LEFT = sql`ARRAY(SELECT todo FROM unnest(s.todos) todo WHERE todo <> ALL(s.todos_done))`;
