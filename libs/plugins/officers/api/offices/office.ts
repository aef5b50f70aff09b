import { Column, DeleteDateColumn, Entity, ForeignKey, Index } from 'typeorm';
import type { Branch } from '@chancery/branches/api';
import { Stamped } from '@chancery/platform';

@Entity('officers_departments')
@Index('officers_departments_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class Department extends Stamped {
  @Column('citext') name!: string;
  @Column('text', { nullable: true }) domain!: string | null;
  @Column('int', { default: 0 }) position!: number;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

@Entity('officers_offices')
@Index('officers_offices_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class Office extends Stamped {
  @Column('citext') name!: string;
  @Column('int') @ForeignKey('officers_departments') department_id!: number;
  /** In months; 0 is open-ended. */
  @Column('int') term_length!: number;
  @Column('boolean', { default: false }) requires_warrant!: boolean;
  @Column('boolean', { default: false }) required_office!: boolean;
  @Column('boolean', { default: false }) only_one_per_branch!: boolean;
  @Column('boolean', { default: false }) can_skip_report!: boolean;
  /** Its holder may mark an RSVP as a royal progress. */
  @Column('boolean', { default: false }) is_royal_progress!: boolean;
  /** For a deputy, the same as `deputy_to_id`. */
  @Column('int', { nullable: true }) @ForeignKey('officers_offices') reports_to_id!: number | null;
  @Column('int', { nullable: true }) @ForeignKey('officers_offices') deputy_to_id!: number | null;
  @Column('int', { nullable: true }) @ForeignKey('roles') grants_role_id!: number | null;
  /** Empty for every type. */
  @Column('text', { array: true, default: '{}' }) applicable_branch_types!: string[];
  /** The part of the office's address before the @. */
  @Column('text', { nullable: true }) default_contact_address!: string | null;
  @Column('int', { default: 0 }) position!: number;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

export function appliesAt({ applicable_branch_types: types }: Office, branch: Branch): boolean {
  return !types.length || types.includes(branch.type);
}

export function officeAddress(
  { default_contact_address: mailbox }: Office,
  branch: Branch,
  department?: Department,
): string | null {
  const domain = branch.domain || department?.domain;
  return mailbox && domain ? `${mailbox}@${domain}` : null;
}
