import { Column, DeleteDateColumn, Entity, Index } from 'typeorm';
import { Stamped } from '@chancery/platform';

/** From the narrowest to the widest. */
export const SCOPES = ['Branch Only', 'Branch and Children', 'Global'] as const;
export type Scope = (typeof SCOPES)[number];

@Entity('permissions')
@Index('permissions_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class Permission extends Stamped {
  @Column('citext') name!: string;
  @Column('text', { array: true, default: '{}' }) abilities!: string[];
  @Column('text') scoping_rule!: Scope;
  @Column('boolean', { default: false }) requires_warrant!: boolean;
  @Column('boolean', { default: false }) require_active_membership!: boolean;
  @Column('boolean', { default: false }) require_active_background_check!: boolean;
  /** 0 for none. */
  @Column('int', { default: 0 }) require_min_age!: number;
  @Column('boolean', { default: false }) is_super_user!: boolean;
  /** Marks one that Chancery supplied, so that it is supplied only once. */
  @Column('text', { nullable: true, unique: true }) starter_key!: string | null;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

export const CONDITIONS = ['requires_warrant', 'require_active_membership', 'require_active_background_check'] as const;

export const hasConditions = (permission: Permission): boolean =>
  permission.require_min_age > 0 || CONDITIONS.some((condition) => permission[condition]);

/** Whether the change lets a holder do anything, anywhere or at any time, that they could not before. */
export function widens(was: Permission, now: Permission): boolean {
  return (
    now.abilities.some((name) => !was.abilities.includes(name)) ||
    SCOPES.indexOf(now.scoping_rule) > SCOPES.indexOf(was.scoping_rule) ||
    CONDITIONS.some((condition) => was[condition] && !now[condition]) ||
    now.require_min_age < was.require_min_age
  );
}
