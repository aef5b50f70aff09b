import { Injectable } from '@nestjs/common';
import { byId, conflict, Contributes, forbidden, groupBy, Settings, TIME_ZONE, windowOf } from '@chancery/platform';
import {
  lengthens,
  POWER_RULES,
  type PowerChange,
  type PowerRule,
  RANK_SOURCES,
  type RankSource,
  type RowChange,
  shortens,
} from '@chancery/rbac/api';
import { wasRestored } from './restore-warrants';
import { Roster, Signature } from './rosters/roster';
import { Warrant } from './warrant';
import { ALLOW_SELF_APPROVAL, WarrantAbilities } from './warrant-settings';
import { subjectKey, WarrantSubjects } from './warrant-subjects';

const unsigned = ({ name }: Warrant) =>
  conflict('NOT_SIGNED_FOR', `The warrant as ${name} would cover time that nobody signed for. Put it on a new roster.`);

/** A warrant covers no instant beyond what its signers were shown, whoever asks. */
@Injectable()
@Contributes(POWER_RULES)
@Contributes(RANK_SOURCES)
export class SignedWarrantRule implements PowerRule, RankSource {
  readonly tables = ['warrants', 'warrant_roster_approvals'];
  readonly bindsSuperUsers = true;
  readonly signing = [WarrantAbilities.approve];

  constructor(private readonly settings: Settings) {}

  async review(change: PowerChange): Promise<void> {
    const { actor, tx } = change;
    for (const { before, row } of await change.rows(Signature))
      if (row.approver_id !== actor.memberId && !(await change.isMerge(before?.approver_id, row.approver_id)))
        throw forbidden('Only the signer can give their signature.');
    const approved = (await change.rows(Warrant)).filter(({ after }) => after?.decision === 'Approved');
    const longer: RowChange<Warrant>[] = [];
    for (const one of approved) {
      const merged = await change.isMerge(one.before?.member_id, one.row.member_id);
      // Nothing but the merger's word says that the signers meant this person.
      if (merged && windowOf(one.row).end > tx.now.getTime())
        actor.requireSuperUser('move a warrant to another record. Keep the record that holds it');
      const changed = one.changed.filter((name) => name !== 'decision' && !(merged && name === 'member_id'));
      if (lengthens({ ...one, changed })) longer.push(one);
    }
    const [overrun] = longer.filter(({ row }) => !wasRestored(tx, row));
    // A change of zone moves each warrant so that it keeps the days that were signed for.
    if (overrun && (await this.settings.getWithin(tx, TIME_ZONE)) === tx.calendar.zone) throw unsigned(overrun.row);
    await this.requireSigned(
      change,
      approved.filter(({ before }) => before?.decision !== 'Approved').map(({ row }) => row),
    );
  }

  private async requireSigned(change: PowerChange, warrants: Warrant[]): Promise<void> {
    if (!warrants.length) return;
    const id = warrants.map((warrant) => warrant.warrant_roster_id);
    const rosters = byId(await change.before.reader.findAll(Roster, { id }));
    const signatures = groupBy(
      await change.tx.findAll(Signature, { warrant_roster_id: id }),
      (one) => one.warrant_roster_id,
    );
    for (const warrant of warrants) {
      const needed = rosters.get(warrant.warrant_roster_id)?.approvals_required ?? Infinity;
      if ((signatures.get(warrant.warrant_roster_id) ?? []).length < needed) throw unsigned(warrant);
      change.actor.require(WarrantAbilities.approve, warrant.branch_id);
      if (change.isOwn(warrant.member_id) && this.settings.get(ALLOW_SELF_APPROVAL)) change.ownGainAllowed = true;
    }
  }
}

/** An approved warrant ends early by `warrants.cancel`, by the signing of its replacement, or with its subject. */
@Injectable()
@Contributes(POWER_RULES)
export class EndedWarrantRule implements PowerRule {
  readonly tables = ['warrants'];

  constructor(private readonly subjects: WarrantSubjects) {}

  async review(change: PowerChange): Promise<void> {
    const { actor, tx } = change;
    const isCut = (one: RowChange<Warrant>) => one.before?.decision === 'Approved' && shortens(one, tx.now);
    const cut = (await change.rows(Warrant)).filter(isCut);
    const subjects = await this.subjects.find(
      tx,
      cut.map(({ row }) => row),
    );
    for (const { before, row } of cut) {
      const subject = subjects.get(subjectKey(row));
      const ability = row.ended_as === 'Replaced' ? WarrantAbilities.approve : WarrantAbilities.cancel;
      const withSubject = subject && windowOf(subject).end <= Math.max(windowOf(row).end, tx.now.getTime());
      if (!withSubject && !change.isOwn(row.member_id) && !actor.can(ability, before!.branch_id))
        await change.requireRank(row.member_id, 'end a warrant');
    }
  }
}
