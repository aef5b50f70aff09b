import { Column, Entity, type EntityMetadata, Index, PrimaryGeneratedColumn } from 'typeorm';
import { Moment } from '../time/moment';

type Values = Record<string, unknown>;

/** One line of the append-only audit log. */
@Entity('audit_log')
@Index('audit_log_search', { synchronize: false })
@Index('audit_log_by_member', { synchronize: false })
@Index(['entity_type', 'entity_id'])
@Index(['at', 'id'])
export class AuditEntry {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  @Column('timestamptz') @Moment() at!: Date;
  @Column('text') actor_kind!: string;
  @Column('int', { nullable: true }) actor_id!: number | null;
  @Column('text') actor_name!: string;
  @Column('text') action!: string;
  /** The table's name. */
  @Column('text') entity_type!: string;
  @Column('int', { nullable: true }) entity_id!: number | null;
  @Column('text', { nullable: true }) label!: string | null;
  @Column('text', { nullable: true }) reason!: string | null;
  @Column('jsonb', { nullable: true }) @Moment() before!: Values | null;
  @Column('jsonb', { nullable: true }) @Moment() after!: Values | null;
  /** Shared by the entries of one command. 0.1.0 wrote none. */
  @Column('uuid', { nullable: true }) command_id!: string | null;
}

export type AuditEvent = Pick<AuditEntry, 'action' | 'entity_type'> &
  Partial<Pick<AuditEntry, 'entity_id' | 'label' | 'reason' | 'before' | 'after'>>;

/** What a write adds to or replaces in its audit entry. `false` is for bookkeeping that nobody will ask about. */
export type AuditNote = Partial<AuditEvent> | false | undefined;

const STAMPS = new Set(['id', 'created', 'modified', 'created_by', 'modified_by']);

/** The values worth recording. A column marked `select: false` is a secret, and only its name is kept. */
export function auditedValues(table: EntityMetadata, values: object, skipEmpty = false): Values {
  return Object.fromEntries(
    Object.entries(values)
      .filter(([name, value]) => !STAMPS.has(name) && !(skipEmpty && value === null))
      .map(([name, value]) => [name, table.findColumnWithDatabaseName(name)?.isSelect ? value : '[hidden]']),
  );
}

export function labelOf(row: object): string | null {
  const { name, sca_name } = row as { name?: string; sca_name?: string };
  return sca_name ?? name ?? null;
}
