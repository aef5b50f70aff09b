import { Column, DeleteDateColumn, Entity, ForeignKey, Index, Unique } from 'typeorm';
import { ability, between, type Day, Moment, PublicRecord, setting, Stamped } from '@chancery/platform';
import type { RetentionPolicy } from './types/retention';

export const SCAN_KIND = 'Waivers.GatheringWaivers';
export const FORM_KIND = 'Waivers.WaiverTypes';
export const WAIVER_NOTE_TYPE = 'waiver';

@Entity('waivers_types')
@Index('waivers_types_name', ['name'], { unique: true, where: 'deleted IS NULL' })
export class WaiverType extends PublicRecord {
  @Column('citext') name!: string;
  @Column('text', { nullable: true }) description!: string | null;
  /** No gathering owes a type that is out of use. */
  @Column('boolean', { default: true }) is_active!: boolean;
  /** The blank form. A stored file comes before a link. */
  @Column('int', { nullable: true }) @ForeignKey('documents') document_id!: number | null;
  @Column('text', { nullable: true }) template_url!: string | null;
  @Column('jsonb') retention_policy!: RetentionPolicy;
  @Column('text', { array: true, default: '{}' }) exemption_reasons!: string[];
  @DeleteDateColumn({ type: 'timestamptz' }) deleted!: Date | null;
}

/** A gathering with this activity owes this type. `created` is when this kingdom began to ask for it here. */
@Entity('waivers_requirements')
@Unique(['waiver_type_id', 'gathering_activity_id'])
export class WaiverRequirement extends Stamped {
  @Column('int') @ForeignKey('waivers_types') waiver_type_id!: number;
  @Column('int') @ForeignKey('gathering_activities') gathering_activity_id!: number;
}

/** A batch of scanned paper, which is tied to no signer, or else the reason why there is none. */
@Entity('waivers_uploads')
@Index('waivers_uploads_kept', ['retention_date'], { where: 'destroyed_at IS NULL AND exemption_reason IS NULL' })
export class Waiver extends PublicRecord {
  @Column('int') @ForeignKey('gatherings') @Index() gathering_id!: number;
  @Column('int') @ForeignKey('waivers_types') waiver_type_id!: number;
  @Column('int', { nullable: true }) @ForeignKey('documents') @Index() document_id!: number | null;
  @Column('int', { nullable: true }) pages!: number | null;
  @Column('text', { nullable: true }) exemption_reason!: string | null;
  @Column('text', { nullable: true }) notes!: string | null;
  /** The last day on which it must be kept. Null is for ever. */
  @Column('date', { nullable: true }) retention_date!: Day | null;
  /** These three tell an upload that is sent again. The fingerprint is of the files as they came. */
  @Column('text', { nullable: true }) client_key!: string | null;
  @Column('text', { nullable: true }) fingerprint!: string | null;
  @Column('int', { nullable: true }) sent_type_id!: number | null;
  @Column('timestamptz', { nullable: true }) @Moment() declined_at!: Date | null;
  @Column('int', { nullable: true }) declined_by!: number | null;
  @Column('text', { nullable: true }) decline_reason!: string | null;
  /** While it is set, the scan cannot be destroyed. */
  @Column('text', { nullable: true }) hold_reason!: string | null;
  @Column('timestamptz', { nullable: true }) @Moment() destroyed_at!: Date | null;
  @Column('int', { nullable: true }) destroyed_by!: number | null;
}

/** A gathering has one while it is ready or closed. */
@Entity('waivers_closures')
export class WaiverClosure extends Stamped {
  @Column('int', { unique: true }) @ForeignKey('gatherings') gathering_id!: number;
  @Column('timestamptz') @Moment() ready_at!: Date;
  @Column('int', { nullable: true }) ready_by!: number | null;
  @Column('timestamptz', { nullable: true }) @Moment() @Index() closed_at!: Date | null;
  @Column('int', { nullable: true }) closed_by!: number | null;
}

export const WaiverAbilities = {
  view: ability('waivers.view', 'see gatherings’ waivers, and read the scans'),
  upload: ability('waivers.upload', 'send waivers and exemptions for a gathering'),
  manage: ability('waivers.manage', 'decline, close and destroy waivers, and keep their types'),
};

export const COMPLIANCE_DAYS = setting.integer(
  'Waivers.ComplianceDays',
  2,
  'Waivers that are still missing this many days after a gathering’s last day are overdue.',
  { label: 'Days allowed for sending waivers', check: between(0, 60) },
);
