import { Column, DeleteDateColumn, Entity, Index } from 'typeorm';
import { type Actor, extensionPoint, migration, PUBLIC_RECORD, PublicRecord, type Reader } from '@chancery/platform';

@Entity('notes')
@Index(['subject_type', 'subject_id'])
export class Note extends PublicRecord {
  @Column('text') subject_type!: string;
  @Column('int') subject_id!: number;
  @Column('text') body!: string;
  @Column('boolean', { default: false }) private!: boolean;
  @Column('text') author_name!: string;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

export const createNotes = migration(
  2026_12_19_00065,
  'CreateNotes',
  `CREATE TABLE notes (
    ${PUBLIC_RECORD},
    subject_type text NOT NULL,
    subject_id int NOT NULL,
    body text NOT NULL,
    private boolean NOT NULL DEFAULT false,
    author_name text NOT NULL,
    deleted timestamptz
  );
  CREATE INDEX ON notes (subject_type, subject_id);`,
);

export interface NoteAccess {
  read: boolean;
  write: boolean;
  /** Others' private notes. An author always sees their own. */
  seePrivate: boolean;
}

/** Lets one kind of record carry notes. Its page shows them with `<Notes>`. */
export interface NoteSubject<T extends { id: number } = { id: number }> {
  /** Such as `member`. It is stored with each note, so it never changes. */
  readonly type: string;
  /** The record with the id that the API uses for it. */
  find(reader: Reader, id: string): Promise<T | undefined>;
  access(actor: Actor, record: T): NoteAccess | Promise<NoteAccess>;
}
export const NOTE_SUBJECTS = extensionPoint<NoteSubject>('note subjects');
