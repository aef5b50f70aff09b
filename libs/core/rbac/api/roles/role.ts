import { Column, DeleteDateColumn, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { Stamped } from '@chancery/platform';

@Entity('roles')
@Index('roles_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class Role extends Stamped {
  @Column('citext') name!: string;
  @Column('text', { nullable: true }) description!: string | null;
  /** Whoever holds this role is not warrantable. */
  @Column('boolean', { default: false }) bars_warrants!: boolean;
  /** Marks one that Chancery supplied, so that it is supplied only once. */
  @Column('text', { nullable: true, unique: true }) starter_key!: string | null;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

@Entity('role_permissions')
export class RolePermission {
  @PrimaryColumn('int') @ForeignKey('roles') role_id!: number;
  @PrimaryColumn('int') @ForeignKey('permissions') permission_id!: number;
}
