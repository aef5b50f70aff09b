import { Column, DeleteDateColumn, Entity, ForeignKey, Index } from 'typeorm';
import { ability, type Day, EndableRecord, Moment, PublicRecord } from '@chancery/platform';

export const ACCOUNT_STATUSES = [
  'unverified',
  'active',
  'inactive',
  'suspended',
  'aged_up',
  'expired',
  'deleted',
] as const;
export type AccountStatus = (typeof ACCOUNT_STATUSES)[number];

@Entity('members')
@Index('members_by_expiry', { synchronize: false })
@Index('members_by_name', { synchronize: false })
@Index('members_by_branch_and_name', { synchronize: false })
@Index('members_name_search', { synchronize: false })
@Index('members_private_search', { synchronize: false })
@Index('members_listed', ['branch_id'], { where: 'deleted IS NULL' })
@Index('members_homes', ['id', 'branch_id'], { where: 'deleted IS NULL' })
@Index('members_deleted', ['deleted'], { where: 'deleted IS NOT NULL' })
@Index('members_young', ['branch_id'], { where: `is_minor_account OR account_status = 'aged_up'` })
@Index('members_by_photo', ['photo_id'], { where: 'photo_id IS NOT NULL' })
export class Member extends PublicRecord {
  @Column('text') sca_name!: string;
  @Column('text', { nullable: true }) title!: string | null;
  @Column('text', { nullable: true }) pronouns!: string | null;
  @Column('text', { nullable: true }) pronunciation!: string | null;
  @Column('text', { nullable: true }) first_name!: string | null;
  @Column('text', { nullable: true }) middle_name!: string | null;
  @Column('text', { nullable: true }) last_name!: string | null;
  @Column('text', { nullable: true }) street_address!: string | null;
  @Column('text', { nullable: true }) city!: string | null;
  @Column('text', { nullable: true }) state!: string | null;
  @Column('text', { nullable: true }) zip!: string | null;
  @Column('text', { nullable: true }) phone_number!: string | null;
  /** Their own, which they sign in with. Without one, their mail goes to their guardian or to `shared_address`. */
  @Column('citext', { unique: true, nullable: true }) email_address!: string | null;
  @Column('citext', { nullable: true }) shared_address!: string | null;
  @Column('int', { nullable: true }) birth_month!: number | null;
  @Column('int', { nullable: true }) birth_year!: number | null;
  @Column('int', { nullable: true }) @ForeignKey('branches') @Index() branch_id!: number | null;
  @Column('int', { nullable: true }) @ForeignKey('members') @Index() guardian_id!: number | null;
  @Column('timestamptz', { nullable: true }) @Moment() guardian_consented_at!: Date | null;
  @Column('text', { nullable: true }) @Index() membership_number!: string | null;
  @Column('date', { nullable: true }) membership_expires_on!: Day | null;
  @Column('timestamptz', { nullable: true }) @Moment() membership_verified_at!: Date | null;
  @Column('int', { nullable: true }) membership_verified_by!: number | null;
  @Column('date', { nullable: true }) background_check_expires_on!: Day | null;
  @Column('jsonb', { default: {} }) additional_info!: Record<string, unknown>;
  @Column('int', { nullable: true }) @ForeignKey('documents', { onDelete: 'SET NULL' }) photo_id!: number | null;
  /** As last recorded. Read it through `accountStatusOf`, which also follows the dates. */
  @Column('text', { default: 'active' }) account_status!: AccountStatus;
  /** The account began as a minor's and has not been reviewed as an adult's. */
  @Column('boolean', { default: false }) is_minor_account!: boolean;
  /** Since when a registration or a card has waited for an officer. */
  @Column('timestamptz', { nullable: true }) @Index() @Moment() review_requested_at!: Date | null;
  @Column('timestamptz', { nullable: true }) @Moment() last_active_at!: Date | null;
  /** The host's own administrators, whose expiry could lock the kingdom out. */
  @Column('boolean', { default: false }) never_expires!: boolean;
  /** Triggers keep this from the last use and `Member.ExpireAfterInactiveDays`. */
  @Column('timestamptz', { nullable: true }) @Moment() account_expires_at!: Date | null;
  @Column('text', { nullable: true }) status_before_deletion!: AccountStatus | null;
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
  /** A merged or erased record is deleted for good. Its row stays, empty, so that its ids still mean something. */
  @Column('int', { nullable: true }) @ForeignKey('members') merged_into_id!: number | null;
  @Column('timestamptz', { nullable: true }) @Moment() erased_at!: Date | null;
  /** A trigger keeps these two folded for search: the SCA name; and legal name, e-mail and membership number. */
  @Column('text', { select: false, default: '' }) search_name!: string;
  @Column('text', { select: false, default: '' }) search_private!: string;
}

/** A bar on record: while it is in force the member is not warrantable. */
@Entity('warrant_bars')
export class WarrantBar extends EndableRecord {
  @Column('int') @ForeignKey('members') @Index() member_id!: number;
  @Column('text') reason!: string;
}

export const MemberAbilities = {
  view: ability('members.view', 'see members’ names and branches'),
  viewPrivate: ability('members.view_private', 'see members’ legal names, contact, birth and membership'),
  edit: ability('members.edit', 'add and change members'),
  verify: ability('members.verify', 'verify memberships'),
  bar: ability('members.bar', 'bar members from warrants'),
  privateNotes: ability('members.view_private_notes', 'read private notes on members'),
  export: ability('members.export', 'export members'),
  merge: ability('members.merge', 'merge two records of one person'),
  erase: ability('members.erase', 'erase a member on request, or download their data for them'),
};

export const isGone = (member: Pick<Member, 'merged_into_id' | 'erased_at'>): boolean =>
  member.merged_into_id !== null || member.erased_at !== null;
