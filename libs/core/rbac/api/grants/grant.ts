import { Column, Entity, ForeignKey, Index } from 'typeorm';
import { EndableRecord } from '@chancery/platform';

export const DIRECT_GRANT = 'Direct Grant';

/** A role, given to a member at a branch for a window. */
@Entity('member_roles')
@Index(['start_on', 'id'])
@Index(['expires_on'])
@Index(['branch_id'])
@Index(['source_type', 'source_id'])
export class Grant extends EndableRecord {
  @Column('int') @ForeignKey('members') @Index() member_id!: number;
  @Column('int') @ForeignKey('roles') @Index() role_id!: number;
  @Column('int', { nullable: true }) @ForeignKey('branches') branch_id!: number | null;
  /** `Direct Grant`, or the kind of record that gave the role and alone may end it. */
  @Column('text', { default: DIRECT_GRANT }) source_type!: string;
  @Column('int', { nullable: true }) source_id!: number | null;
}

export const grantTitle = (role: string, branch?: string | null): string => (branch ? `${role} at ${branch}` : role);
