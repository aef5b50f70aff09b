import { Column, DeleteDateColumn, Entity, ForeignKey, Index, PrimaryGeneratedColumn, Unique } from 'typeorm';
import { ability, type Day, kingdomAbility, Moment, PublicRecord, Stamped } from '@chancery/platform';
import type { GatheringDates, OnTheClock } from './gathering-clock';

@Entity('gathering_types')
@Index('gathering_types_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class GatheringType extends PublicRecord {
  @Column('citext') name!: string;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('text', { default: '#5b6b8c' }) color!: string;
  @Column('boolean', { default: true }) clonable!: boolean;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

/** Something that is done at gatherings, such as a feast. It has nothing to do with authorizations. */
@Entity('gathering_activities')
@Index('gathering_activities_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class GatheringActivity extends PublicRecord {
  @Column('citext') name!: string;
  @Column('text', { nullable: true }) description!: string | null;
  /** An order's meeting. */
  @Column('boolean', { default: false }) is_circle!: boolean;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

/** An activity that every new gathering of a type gets. */
@Entity('gathering_type_activities')
@Unique(['gathering_type_id', 'gathering_activity_id'])
export class UsualActivity {
  @PrimaryGeneratedColumn() id!: number;
  @Column('int') @ForeignKey('gathering_types') gathering_type_id!: number;
  @Column('int') @ForeignKey('gathering_activities') gathering_activity_id!: number;
  @Column('boolean', { default: false }) not_removable!: boolean;
}

/** Write its dates only through `gatheringDates`, which keeps the clock, the days and the instants in step. */
@Entity('gatherings')
@Index('gatherings_by_days', { synchronize: false })
@Index('gatherings_search', { synchronize: false })
@Index(['first_day', 'id'])
@Index(['branch_id', 'last_day'])
export class Gathering extends PublicRecord implements GatheringDates {
  @Column('text') name!: string;
  @Column('int') @ForeignKey('branches') branch_id!: number;
  @Column('int') @ForeignKey('gathering_types') gathering_type_id!: number;
  /** In Markdown. */
  @Column('text', { nullable: true }) description!: string | null;

  @Column('text') timezone!: string;
  @Column('text') start_date!: OnTheClock;
  @Column('text') end_date!: OnTheClock;
  @Column('date') first_day!: Day;
  @Column('date') @Index() last_day!: Day;
  @Column('timestamptz') @Moment() starts_at!: Date;
  @Column('timestamptz') @Moment() ends_at!: Date;

  @Column('text', { nullable: true }) location!: string | null;
  @Column('double precision', { nullable: true }) latitude!: number | null;
  @Column('double precision', { nullable: true }) longitude!: number | null;
  @Column('text', { nullable: true }) website_url!: string | null;
  @Column('text', { nullable: true }) preregister_url!: string | null;
  @Column('date', { nullable: true }) preregister_closes_on!: Day | null;

  @Column('boolean', { default: true }) public_page_enabled!: boolean;
  /** While it is set, the gathering is on the kingdom's public calendar and in its feed. */
  @Column('timestamptz', { nullable: true }) @Moment() published_on!: Date | null;
  @Column('int', { nullable: true }) published_by!: number | null;
  @Column('timestamptz', { nullable: true }) @Moment() cancelled_at!: Date | null;
  @Column('text', { nullable: true }) cancellation_reason!: string | null;
  /** Shared by the dates of a repeating practice. */
  @Column('uuid', { nullable: true }) @Index() series!: string | null;
  /** iCalendar's SEQUENCE. */
  @Column('int', { default: 0 }) sequence!: number;
  /** A trigger keeps the name and the place folded for search. */
  @Column('text', { select: false, default: '' }) search_name!: string;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

/** An activity at one gathering. */
@Entity('gathering_offerings')
@Unique(['gathering_id', 'gathering_activity_id'])
export class Offering extends Stamped {
  @Column('int') @ForeignKey('gatherings') gathering_id!: number;
  @Column('int') @ForeignKey('gathering_activities') @Index() gathering_activity_id!: number;
  @Column('int', { default: 0 }) position!: number;
  @Column('boolean', { default: false }) not_removable!: boolean;
  @Column('text', { nullable: true }) custom_description!: string | null;
}

/** A line of a gathering's schedule, on the gathering's clock. */
@Entity('gathering_schedule')
export class ScheduleItem extends PublicRecord {
  @Column('int') @ForeignKey('gatherings') @Index() gathering_id!: number;
  @Column('int', { nullable: true }) @ForeignKey('gathering_activities') gathering_activity_id!: number | null;
  @Column('text') display_title!: string;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('text') start_datetime!: OnTheClock;
  @Column('text', { nullable: true }) end_datetime!: OnTheClock | null;
  @Column('boolean', { default: false }) pre_register!: boolean;
}

/** A member, or someone known only by name. */
@Entity('gathering_staff')
export class StaffMember extends PublicRecord {
  @Column('int') @ForeignKey('gatherings') @Index() gathering_id!: number;
  @Column('int', { nullable: true }) @ForeignKey('members') @Index() member_id!: number | null;
  @Column('text', { nullable: true }) sca_name!: string | null;
  @Column('text') role!: string;
  @Column('boolean', { default: false }) is_steward!: boolean;
  @Column('boolean', { default: false }) show_on_public_page!: boolean;
  @Column('text', { nullable: true }) email!: string | null;
  @Column('text', { nullable: true }) phone!: string | null;
  @Column('text', { nullable: true }) contact_notes!: string | null;
  @Column('int', { default: 0 }) position!: number;
}

/** An RSVP. Read it only through `sharedWith`. */
@Entity('gathering_attendances')
@Index('gathering_progress', ['gathering_id'], { where: 'progress_office_name IS NOT NULL' })
@Unique(['gathering_id', 'member_id'])
export class Attendance extends Stamped {
  @Column('int') @ForeignKey('gatherings') gathering_id!: number;
  @Column('int') @ForeignKey('members') @Index() member_id!: number;
  @Column('text', { nullable: true }) public_note!: string | null;
  @Column('boolean', { default: false }) share_with_kingdom!: boolean;
  @Column('boolean', { default: false }) share_with_hosting_group!: boolean;
  @Column('boolean', { default: false }) share_with_crown!: boolean;
  /** Set for a royal progress, as the office and its branch were called at the time. */
  @Column('text', { nullable: true }) progress_office_name!: string | null;
  @Column('text', { nullable: true }) progress_branch_name!: string | null;
}

/** The address of a member's private feed. */
@Entity('gathering_feeds')
export class OwnFeed extends Stamped {
  @Column('int', { unique: true }) @ForeignKey('members') member_id!: number;
  @Column('text', { unique: true, select: false }) token_hash!: string;
}

export const GatheringAbilities = {
  edit: ability('gatherings.edit', 'add and change gatherings, and name their stewards'),
  publish: ability('gatherings.publish', 'publish gatherings on the kingdom’s calendar'),
  attendance: ability('gatherings.view_attendance', 'see the RSVPs that are shared with a gathering’s host'),
  gate: ability('gatherings.gate', 'work a gathering’s gate and list table'),
  export: ability('gatherings.export', 'export the list of gatherings'),
  manage: kingdomAbility('gatherings.manage', 'keep the types of gathering and their activities'),
};
