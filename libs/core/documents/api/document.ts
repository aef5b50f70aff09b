import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { migration, PUBLIC_RECORD, PublicRecord } from '@chancery/platform';

export const MOST_FILE_MEGABYTES = 50;

/** A file. Its owner's row refers to it, and its owner alone says who may read it. */
@Entity('documents')
export class StoredDocument extends PublicRecord {
  /** The owner's domain and what the file is to it, as in `Members.ProfilePhoto`. It goes with a plugin of that name. */
  @Column('text') kind!: string;
  @Column('text') name!: string;
  @Column('text') media_type!: string;
  @Column('int') size!: number;
  /** In hex. Only an absent file can lack one. */
  @Column('text', { nullable: true }) sha256!: string | null;
  /** The file is known, but its bytes have not come. */
  @Column('boolean', { default: false }) absent!: boolean;
}

@Entity('document_chunks')
export class DocumentChunk {
  @PrimaryColumn('int') @ForeignKey('documents', { onDelete: 'CASCADE' }) document_id!: number;
  /** From 0. */
  @PrimaryColumn('int') position!: number;
  @Column('bytea', { select: false }) content!: Buffer;
}

export const createDocuments = migration(
  2026_12_20_01100,
  'CreateDocuments',
  `CREATE TABLE documents (
    ${PUBLIC_RECORD},
    kind text NOT NULL, name text NOT NULL, media_type text NOT NULL, size int NOT NULL,
    sha256 text, absent boolean NOT NULL DEFAULT false, CHECK (absent OR sha256 IS NOT NULL)
  );
  CREATE TABLE document_chunks (
    document_id int REFERENCES documents ON DELETE CASCADE, position int, content bytea NOT NULL,
    PRIMARY KEY (document_id, position)
  );
  -- Pictures and PDFs are compressed already.
  ALTER TABLE document_chunks ALTER content SET STORAGE EXTERNAL;`,
);
