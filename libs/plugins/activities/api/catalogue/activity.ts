import { Column, DeleteDateColumn, Entity, ForeignKey, Index } from 'typeorm';
import { ageOf, type Member } from '@chancery/members/api';
import { addDays, type Calendar, lastDayOfTerm, PublicRecord, type Reason } from '@chancery/platform';

export const TERM_UNITS = ['days', 'months'] as const;
export const APPROVAL_MODES = ['sequential', 'parallel'] as const;
export type ApprovalMode = (typeof APPROVAL_MODES)[number];

@Entity('activities_groups')
@Index('activities_groups_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class ActivityGroup extends PublicRecord {
  @Column('citext') name!: string;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

@Entity('activities_activities')
@Index('activities_activities_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class Activity extends PublicRecord {
  @Column('citext') name!: string;
  @Column('int') @ForeignKey('activities_groups') activity_group_id!: number;
  @Column('int') term_length!: number;
  @Column('text', { default: 'days' }) term_unit!: (typeof TERM_UNITS)[number];
  /** Its holders approve requests. */
  @Column('int', { nullable: true }) @ForeignKey('permissions') permission_id!: number | null;
  @Column('int', { nullable: true }) @ForeignKey('roles') grants_role_id!: number | null;
  @Column('int', { nullable: true }) minimum_age!: number | null;
  @Column('int', { nullable: true }) maximum_age!: number | null;
  @Column('int', { default: 1 }) num_required_authorizors!: number;
  @Column('int', { default: 1 }) num_required_renewers!: number;
  @Column('text', { default: 'sequential' }) approval_mode!: ApprovalMode;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

export const approvalsNeeded = (activity: Activity, renewal: boolean): number =>
  renewal ? activity.num_required_renewers : activity.num_required_authorizors;

/** The end of a term that starts today. Today is its first day. */
export function termEnd({ term_length, term_unit }: Activity, calendar: Calendar): Date {
  const { today } = calendar;
  return calendar.endOf(term_unit === 'months' ? lastDayOfTerm(today, term_length) : addDays(today, term_length - 1));
}

/** Both limits are inclusive, and an unknown age fails either. */
export function ageFault(
  { name, minimum_age, maximum_age }: Activity,
  member: Member,
  calendar: Calendar,
): Reason | undefined {
  if (!minimum_age && maximum_age === null) return undefined;
  const age = ageOf(member, calendar);
  if (age !== null && age >= (minimum_age ?? 0) && age <= (maximum_age ?? Infinity)) return undefined;
  const ages = maximum_age === null ? `${minimum_age} and over` : `${minimum_age ?? 0} to ${maximum_age}`;
  return {
    code: 'AGE_LIMIT',
    message: `${name} is for ages ${ages}${age === null ? ', and the member’s birth is not on record' : ''}.`,
  };
}
