import { Column, PrimaryGeneratedColumn } from 'typeorm';

/** A row that says who made and last changed it, and when. `Transaction` fills these in. */
export abstract class Stamped {
  @PrimaryGeneratedColumn() id!: number;
  @Column('timestamptz', { default: () => 'now()' }) created!: Date;
  @Column('timestamptz', { default: () => 'now()' }) modified!: Date;
  @Column('int', { nullable: true }) created_by!: number | null;
  @Column('int', { nullable: true }) modified_by!: number | null;
}

/** A row that the API names by an 8-character id which reveals nothing. */
export abstract class PublicRecord extends Stamped {
  @Column('text', { unique: true, default: () => 'new_public_id()' }) public_id!: string;
}

/** A window that can be ended early, with who ended it, why and when. */
export abstract class EndableRecord extends PublicRecord {
  @Column('timestamptz') start_on!: Date;
  @Column('timestamptz', { nullable: true }) expires_on!: Date | null;
  @Column('timestamptz', { nullable: true }) ended_at!: Date | null;
  @Column('int', { nullable: true }) ended_by!: number | null;
  @Column('text', { nullable: true }) end_reason!: string | null;
}
