import { Column, Entity, ForeignKey, Unique } from 'typeorm';
import { conflict, hashToken, PublicRecord, recordInPath, Stamped, type Transaction } from '@chancery/platform';
import { Warrant } from '../warrant';

export const ROSTER_STATUSES = ['Pending', 'Approved', 'Declined'] as const;

@Entity('warrant_rosters')
export class Roster extends PublicRecord {
  @Column('text') name!: string;
  @Column('text', { nullable: true }) description!: string | null;
  @Column('text', { default: 'Pending' }) status!: (typeof ROSTER_STATUSES)[number];
  /** The setting as it stood when the roster was made. */
  @Column('int') approvals_required!: number;
  @Column('timestamptz', { nullable: true }) decided_at!: Date | null;
  @Column('text', { nullable: true }) decline_reason!: string | null;
}

@Entity('warrant_roster_approvals')
@Unique(['warrant_roster_id', 'approver_id'])
export class Signature extends Stamped {
  @Column('int') @ForeignKey('warrant_rosters') warrant_roster_id!: number;
  @Column('int') @ForeignKey('members') approver_id!: number;
}

/** Every decision locks the roster first, which is what makes simultaneous ones take turns. */
export async function lockRoster(tx: Transaction, publicId: string): Promise<{ roster: Roster; pending: Warrant[] }> {
  const roster = await recordInPath(tx, Roster, publicId, 'Roster');
  if (roster.status !== 'Pending') {
    throw conflict('ROSTER_DECIDED', `This roster has already been ${roster.status.toLowerCase()}.`);
  }
  return {
    roster,
    pending: await tx.findAll(Warrant, { warrant_roster_id: roster.id, decision: 'Pending' }, { lock: true }),
  };
}

/** What a signer is shown: the pending warrants, in the order of their ids, each with its dates. */
export const versionOf = (pending: Warrant[]): string =>
  hashToken(JSON.stringify(pending.map(({ id, start_on, expires_on }) => [id, start_on, expires_on])))
    .replace(/\W/g, '')
    .slice(0, 16);
