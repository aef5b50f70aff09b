import { Column, DeleteDateColumn, Entity, ForeignKey, Index } from 'typeorm';
import { PublicRecord, SortableList, sql } from '@chancery/platform';

@Entity('awards_domains')
@Index('awards_domains_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class AwardDomain extends PublicRecord {
  @Column('citext') name!: string;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

@Entity('awards_levels')
@Index('awards_levels_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class AwardLevel extends PublicRecord {
  @Column('citext') name!: string;
  /** The lowest level is 1. */
  @Column('int') position!: number;
  /** If there are any, recommendations at this level are open only to holders of one of them at the award's branch. */
  @Column('int', { array: true, default: '{}' }) permission_ids!: number[];
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

export const LEVEL_ORDER = new SortableList(AwardLevel);

@Entity('awards_awards')
@Index('awards_awards_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class Award extends PublicRecord {
  @Column('citext') name!: string;
  @Column('text', { nullable: true }) abbreviation!: string | null;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('text', { nullable: true }) insignia!: string | null;
  @Column('text', { array: true, default: '{}' }) specialties!: string[];
  @Column('int') @ForeignKey('awards_domains') domain_id!: number;
  @Column('int') @ForeignKey('awards_levels') level_id!: number;
  /** The branch that gives it. */
  @Column('int') @ForeignKey('branches') branch_id!: number;
  /** If there are any, it is scheduled only at gatherings that have one of them. */
  @Column('int', { array: true, default: '{}' }) gathering_activity_ids!: number[];
  /** Each new bestowal gets a copy. */
  @Column('text', { array: true, default: '{Scroll,Insignia}' }) todos!: string[];
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

export const MOST_TODOS = 20;

export const AWARD_TABLES = sql`awards_awards w JOIN awards_domains d ON d.id = w.domain_id
  JOIN awards_levels l ON l.id = w.level_id JOIN branches b ON b.id = w.branch_id`;
