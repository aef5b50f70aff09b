import { Injectable } from '@nestjs/common';
import {
  type Actor,
  conflict,
  Database,
  DomainError,
  groupBy,
  overlaps,
  Settings,
  sql,
  type Transaction,
  windowOf,
} from '@chancery/platform';
import { REPLACED, shorten, withdraw } from '../end-warrants';
import { Warrant, warrantStatus } from '../warrant';
import { mailHolders, WarrantMail } from '../warrant-mail';
import { ALLOW_SELF_APPROVAL, WarrantAbilities } from '../warrant-settings';
import { forSubjects, subjectKey, WarrantSubjects } from '../warrant-subjects';
import { Drafts } from './drafts';
import { later } from './qualify';
import { lockRoster, Roster, Signature, versionOf } from './roster';

type Change = [Warrant, Partial<Warrant>];

@Injectable()
export class DecideRosters {
  constructor(
    private readonly db: Database,
    private readonly subjects: WarrantSubjects,
    private readonly drafts: Drafts,
    private readonly settings: Settings,
  ) {}

  approve(actor: Actor, publicId: string, version?: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const { roster, pending } = await lockRoster(tx, publicId);
      const signatures = await tx.findAll(Signature, { warrant_roster_id: roster.id });
      const approver_id = this.requireSigner(
        actor,
        pending,
        signatures.map((signature) => signature.approver_id),
      );
      if (version !== undefined && version !== versionOf(pending))
        throw conflict('ROSTER_CHANGED', 'The roster has changed since you read it. Read it again before you sign.');
      await tx.insert(
        Signature,
        { warrant_roster_id: roster.id, approver_id },
        { action: 'signed', label: roster.name },
      );
      if (signatures.length + 1 >= roster.approvals_required) await this.activate(tx, roster, pending);
    });
  }

  decline(actor: Actor, publicId: string, reason: string): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const { pending } = await lockRoster(tx, publicId);
      actor.requireMember('decline a roster');
      for (const { branch_id } of pending) actor.require(WarrantAbilities.approve, branch_id);
      await withdraw(tx, pending, 'Cancelled', reason);
      await mailHolders(tx, WarrantMail.declined, await tx.findAll(Warrant, { id: pending.map(({ id }) => id) }));
    });
  }

  /** Returns the signer's member id, or refuses. */
  requireSigner(actor: Actor, pending: Warrant[], signedBy: number[]): number {
    const signer = actor.requireMember('sign a roster');
    for (const { branch_id } of pending) actor.require(WarrantAbilities.approve, branch_id);
    if (signedBy.includes(signer)) throw conflict('ALREADY_SIGNED', 'You have already signed this roster.');
    if (!this.settings.get(ALLOW_SELF_APPROVAL) && pending.some(({ member_id }) => member_id === signer)) {
      throw new DomainError(403, 'SELF_APPROVAL', 'You cannot sign a roster that holds your own warrant.');
    }
    return signer;
  }

  /** What the last signature does. Each holder is checked again, since weeks may have passed. */
  private async activate(tx: Transaction, roster: Roster, pending: Warrant[]): Promise<void> {
    const { now, calendar } = tx;
    const candidate = await this.drafts.candidates(
      tx,
      pending.map(({ member_id }) => member_id),
      calendar,
    );
    const subjects = await this.subjects.find(tx, pending);
    const approved: Change[] = [];
    const declined: Change[] = [];
    for (const warrant of pending) {
      const term = { start_on: later(warrant.start_on, now), expires_on: warrant.expires_on! };
      const reasons = this.drafts.reasons(
        subjects.get(subjectKey(warrant)),
        term,
        candidate(warrant.member_id),
        calendar,
      );
      if (reasons.length) {
        const end_reason = reasons.map(({ message }) => message).join(' ');
        declined.push([warrant, { decision: 'Declined', recorded_status: 'Declined', ended_at: now, end_reason }]);
      } else {
        const changes = { ...term, decision: 'Approved' as const, approved_on: now };
        approved.push([warrant, { ...changes, recorded_status: warrantStatus({ ...warrant, ...changes }, now) }]);
      }
    }
    await mailHolders(tx, WarrantMail.declined, await tx.updateAll(Warrant, declined, { action: 'declined' }));
    await this.replaceOverlapping(
      tx,
      approved.map(([warrant, changes]) => ({ ...warrant, ...changes })),
    );
    await mailHolders(tx, WarrantMail.approved, await tx.updateAll(Warrant, approved, { action: 'approved' }));
    const outcome: Partial<Roster> = approved.length
      ? { status: 'Approved' }
      : { status: 'Declined', decline_reason: 'No warrant on it still qualified at the last signature.' };
    await tx.update(Roster, roster, { ...outcome, decided_at: now }, { action: outcome.status!.toLowerCase() });
  }

  private async replaceOverlapping(tx: Transaction, incoming: Warrant[]): Promise<void> {
    const bySubject = groupBy(
      incoming.toSorted((a, b) => a.start_on.getTime() - b.start_on.getTime()),
      subjectKey,
    );
    const standing = await tx.findAll(Warrant, sql`${forSubjects(incoming)} AND decision = 'Approved'`, { lock: true });
    const changes = standing.flatMap((old) => {
      const successor = bySubject
        .get(subjectKey(old))!
        .find((warrant) => warrant.member_id === old.member_id && overlaps(windowOf(warrant), windowOf(old)));
      return successor ? shorten(tx, [old], successor.start_on, 'Replaced', REPLACED) : [];
    });
    await tx.updateAll(Warrant, changes, { action: 'replaced', reason: REPLACED });
  }
}
