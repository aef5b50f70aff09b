import { Column, Entity, ForeignKey, Index } from 'typeorm';
import { PublicRecord, SortableList } from '@chancery/platform';

export const BLOCK_KINDS = ['break', 'business'] as const;

/** A place in the order of one court: a bestowal, or a block with a title and a length of its own. */
@Entity('awards_agenda_items')
export class AgendaItem extends PublicRecord {
  @Column('int') @ForeignKey('gatherings') @Index() gathering_id!: number;
  @Column('int', { nullable: true }) @ForeignKey('gathering_schedule', { onDelete: 'SET NULL' }) court_id!:
    number | null;
  @Column('int') position!: number;
  @Column('text') kind!: 'bestowal' | (typeof BLOCK_KINDS)[number];
  @Column('int', { nullable: true, unique: true }) @ForeignKey('awards_bestowals') bestowal_id!: number | null;
  @Column('text', { nullable: true }) title!: string | null;
  @Column('int', { nullable: true }) minutes!: number | null;
}

export const AGENDA = new SortableList(AgendaItem, ['gathering_id', 'court_id']);
