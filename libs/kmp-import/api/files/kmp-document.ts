import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { migration } from '@chancery/platform';

/** Where a document lay in KMP, so that its file can be added later. */
@Entity('kmp_documents')
export class KmpDocument {
  @PrimaryColumn('int') @ForeignKey('documents', { onDelete: 'CASCADE' }) document_id!: number;
  /** An older membership card has no row in KMP. */
  @Column('int', { nullable: true }) kmp_id!: number | null;
  @Column('text') file_path!: string;
  /** For a photo or a card, which the member is given only once its file has come. */
  @Column('int', { nullable: true }) @ForeignKey('members') member_id!: number | null;
}

export const createKmpDocuments = migration(
  2026_12_20_01130,
  'CreateKmpDocuments',
  `CREATE TABLE kmp_documents (
    document_id int PRIMARY KEY REFERENCES documents ON DELETE CASCADE,
    kmp_id int, file_path text NOT NULL, member_id int REFERENCES members
  )`,
);
