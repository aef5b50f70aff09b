import { Column, Entity, ForeignKey, Index, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import { Moment, sql, type Transaction } from '@chancery/platform';

/** A sign-in is a row, so that it can be revoked. Its token carries the id and nothing else that is trusted. */
@Entity('sign_ins')
export class SignIn {
  @PrimaryGeneratedColumn('uuid') id!: string;
  @Column('int') @ForeignKey('members') @Index() member_id!: number;
  @Column('timestamptz') created!: Date;
  @Column('timestamptz') @Moment() expires_at!: Date;
  @Column('text', { nullable: true }) user_agent!: string | null;
  @Column('text', { nullable: true }) ip_address!: string | null;
  /** The member as whom a super user is seeing the app, and until when. */
  @Column('int', { nullable: true }) @ForeignKey('members', { onDelete: 'SET NULL' }) viewed_id!: number | null;
  @Column('timestamptz', { nullable: true }) @Moment() viewing_until!: Date | null;
}

@Entity('credentials')
export class Credential {
  @PrimaryColumn('int') @ForeignKey('members') member_id!: number;
  @Column('text', { select: false }) password_hash!: string;
  /** Someone else chose it, so it opens the member's own record and nothing more. */
  @Column('boolean', { default: false }) provisional!: boolean;
  /** It ends with the guardianship. */
  @Column('boolean', { default: false }) set_by_guardian!: boolean;
}

/** Spares only the sign-in that makes the change. */
export async function endOtherSignIns(tx: Transaction, memberId: number): Promise<void> {
  await tx.rows(
    sql`DELETE FROM sign_ins WHERE member_id = ${memberId} AND id::text IS DISTINCT FROM ${tx.actor.credentialId ?? null}`,
  );
}
