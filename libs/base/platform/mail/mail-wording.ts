import { Column, Entity } from 'typeorm';
import { Stamped } from '../database/entity-bases';
import { migration, STAMPED } from '../database/migration';

/** A kingdom's own subject and body for a template. */
@Entity('mail_wordings')
export class MailWording extends Stamped {
  /** The template's key. */
  @Column('text', { unique: true }) name!: string;
  @Column('text') subject!: string;
  @Column('text') body!: string;
}

export const createMailWordings = migration(
  2026_12_19_00011,
  'CreateMailWordings',
  `CREATE TABLE mail_wordings (${STAMPED}, name text NOT NULL UNIQUE, subject text NOT NULL, body text NOT NULL)`,
);
