import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn, Unique } from 'typeorm';
import { migration, Moment, PUBLIC_RECORD, PublicRecord, type Reason } from '@chancery/platform';

/** That someone took a gathering offline. What they were given is not kept. */
@Entity('field_packs')
export class Pack extends PublicRecord {
  @Column('int') @ForeignKey('gatherings') gathering_id!: number;
  /** One of these two took it, and alone sends records under it. */
  @Column('int', { nullable: true }) @ForeignKey('members') member_id!: number | null;
  @Column('int', { nullable: true }) service_principal_id!: number | null;
  @Column('boolean') works_gate!: boolean;
  @Column('boolean') authorizes!: boolean;
  /** When its taker ceased to be a steward, which the staff list does not keep. */
  @Column('timestamptz', { nullable: true }) @Moment() steward_until!: Date | null;
}

export const RECORD_KINDS = ['sign_in', 'authorization', 'undo'] as const;

/** Something that a device recorded. One that was refused is kept too, so that sending it again gets the same answer. */
@Entity('field_records')
@Unique(['gathering_id', 'key'])
@Index(['gathering_id', 'id'])
@Index('field_records_undoing', ['gathering_id', 'undone_key'], { where: 'undone_key IS NOT NULL' })
export class FieldRecord {
  @PrimaryGeneratedColumn() id!: number;
  @Column('int') @ForeignKey('gatherings') gathering_id!: number;
  @Column('int') @ForeignKey('field_packs') pack_id!: number;
  @Column('text') key!: string;
  @Column('text') kind!: (typeof RECORD_KINDS)[number];
  /** The device's time if that is believed, and otherwise the arrival. */
  @Column('timestamptz') @Moment() at!: Date;
  @Column('timestamptz') @Moment() received_at!: Date;

  @Column('int', { nullable: true }) @ForeignKey('members') @Index() member_id!: number | null;
  /** A newcomer's. */
  @Column('text', { nullable: true }) name!: string | null;
  /** These two are as they stood on the day, so that the event's report never changes. */
  @Column('boolean', { default: false }) is_minor!: boolean;
  @Column('boolean', { default: false }) is_member!: boolean;
  @Column('int', { nullable: true }) @ForeignKey('members') adult_id!: number | null;
  @Column('text', { nullable: true }) adult_name!: string | null;

  @Column('text', { nullable: true }) activity_key!: string | null;
  /** The sign-in that an `undo` takes back, which may not have arrived yet. */
  @Column('text', { nullable: true }) undone_key!: string | null;
  @Column('boolean', { default: false }) refused!: boolean;
  @Column('jsonb', { default: [] }) @Moment() reasons!: Reason[];
}

export const createField = migration(
  2026_12_20_01400,
  'CreateField',
  `CREATE TABLE field_packs (
    ${PUBLIC_RECORD},
    gathering_id int NOT NULL REFERENCES gatherings,
    member_id int REFERENCES members, service_principal_id int,
    works_gate boolean NOT NULL, authorizes boolean NOT NULL
  );
  CREATE TABLE field_records (
    id serial PRIMARY KEY,
    gathering_id int NOT NULL REFERENCES gatherings,
    pack_id int NOT NULL REFERENCES field_packs,
    key text NOT NULL, kind text NOT NULL,
    at timestamptz NOT NULL, received_at timestamptz NOT NULL,
    member_id int REFERENCES members, name text,
    is_minor boolean NOT NULL DEFAULT false, is_member boolean NOT NULL DEFAULT false,
    adult_id int REFERENCES members, adult_name text,
    activity_key text, undone_key text,
    refused boolean NOT NULL DEFAULT false, reasons jsonb NOT NULL DEFAULT '[]',
    UNIQUE (gathering_id, key)
  );
  CREATE INDEX ON field_records (gathering_id, id);
  CREATE INDEX ON field_records (member_id);
  CREATE INDEX field_records_undoing ON field_records (gathering_id, undone_key) WHERE undone_key IS NOT NULL;`,
);

export const keepStewardship = migration(
  2026_12_20_01700,
  'KeepStewardship',
  'ALTER TABLE field_packs ADD steward_until timestamptz',
);
