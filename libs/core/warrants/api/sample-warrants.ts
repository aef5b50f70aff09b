import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { Member, samplePersona, Warrantability } from '@chancery/members/api';
import { addDays, Contributes, SAMPLE_DATA, type SampleData, sql, type Transaction } from '@chancery/platform';
import { DIRECT_GRANT, Grant, grantTitle, starterRole } from '@chancery/rbac/api';
import { Period, periodOn } from './periods/period';
import { Roster, Signature } from './rosters/roster';
import { Warrant, warrantStatus } from './warrant';

/** The sample's periods, as days from today. */
export const SAMPLE_PERIODS = { past: [-485, -121], current: [-120, 244], next: [245, 609] } as const;

export type SampleWarrant = Pick<Warrant, 'name' | 'member_id' | 'branch_id' | 'subject_type' | 'subject_id'> &
  Partial<Warrant> & { days: readonly [first: number, last: number] };

/** Writes a roster as history left it, which the services cannot: they only act in the present. */
export async function sampleRoster(
  tx: Transaction,
  roster: Partial<Roster>,
  signatures: number,
  warrants: SampleWarrant[],
) {
  const { calendar } = tx;
  const day = (offset: number) => addDays(calendar.today, offset);
  const signers = [await samplePersona(tx, 'chancellor'), await samplePersona(tx, 'crown')];
  const created = calendar.startOf(day(Math.min(-3, ...warrants.map(({ days }) => days[0]))));
  const decided_at = roster.status === 'Pending' ? null : created;
  const { id } = await tx.insert(
    Roster,
    {
      approvals_required: 2,
      created,
      decided_at,
      created_by: signers[0]!.id,
      ...roster,
    },
    false,
  );
  await tx.insertAll(
    Signature,
    signers.slice(0, signatures).map((signer) => ({ warrant_roster_id: id, approver_id: signer.id, created })),
    false,
  );
  const periods = await tx.findAll(Period);
  const rows = warrants.map(({ days: [first, last], ...fields }) => {
    const warrant = {
      decision: roster.status === 'Approved' ? ('Approved' as const) : ('Pending' as const),
      ended_as: null,
      warrant_roster_id: id,
      warrant_period_id: periodOn(periods, day(first))?.id,
      start_on: calendar.startOf(day(first)),
      expires_on: calendar.endOf(day(last)),
      ...fields,
    };
    return {
      ...warrant,
      approved_on: warrant.decision === 'Approved' ? created : null,
      recorded_status: warrantStatus(warrant, tx.now),
    };
  });
  await tx.insertAll(Warrant, rows, false);
}

@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleWarrants implements SampleData {
  constructor(
    private readonly trees: BranchTrees,
    private readonly warrantability: Warrantability,
  ) {}

  async load(tx: Transaction): Promise<void> {
    const day = (offset: number) => addDays(tx.calendar.today, offset);
    const { past, current, next } = SAMPLE_PERIODS;
    const periods = [past, current, next].map(([first, last]) => ({
      name: `Warrant year ending ${day(last).slice(0, 4)}`,
      start_date: day(first),
      end_date: day(last),
    }));
    await tx.insertAll(Period, periods);

    const tree = await this.trees.get(tx);
    const role = await starterRole(tx, 'steward');
    const crowd = await tx.findAll(
      Member,
      sql`email_address ~ '^member[0-9]' AND ${this.warrantability.sql('members', tx.calendar)}`,
    );
    const lapsing = ({ membership_expires_on }: Member) => membership_expires_on! < day(next[1]);
    // The first steward's membership runs out in the middle of their warrant, which the forecast shows.
    const people = [crowd.find(lapsing)!, ...crowd.filter((member) => !lapsing(member)).slice(-8)];
    const start_on = tx.calendar.startOf(day(past[0]));
    const grants = await tx.insertAll(
      Grant,
      people.map(({ id, branch_id }) => ({ member_id: id, role_id: role.id, branch_id, start_on })),
      false,
    );
    const warrant = (index: number, days: SampleWarrant['days'], more: Partial<Warrant> = {}): SampleWarrant => {
      const { id, member_id, branch_id } = grants[index]!;
      const name = grantTitle(role.name, tree.get(branch_id)?.name);
      return { name, member_id, branch_id, subject_type: DIRECT_GRANT, subject_id: id, days, ...more };
    };
    const ended = (end_reason: string) => ({ end_reason, ended_at: tx.calendar.startOf(day(-30)) });

    await sampleRoster(
      tx,
      { name: 'Stewards, last year', status: 'Approved' },
      2,
      [0, 1, 2, 3].map((index) => warrant(index, past)),
    );
    await sampleRoster(tx, { name: 'Stewards, this year', status: 'Approved' }, 2, [
      warrant(0, current),
      warrant(1, [current[0], 20]),
      warrant(2, [current[0], -31], { ended_as: 'Replaced', ...ended('A new warrant replaced it.') }),
      warrant(4, [current[0], -31], { ended_as: 'Deactivated', ...ended('Stepped back for a season.') }),
      warrant(5, current, { decision: 'Declined', ...ended('The branch has not yet been polled.') }),
    ]);
    await sampleRoster(tx, { name: 'Stewards, renewed', status: 'Approved' }, 2, [
      warrant(2, [-30, current[1]]),
      warrant(0, next),
    ]);
    const decline_reason = 'Sent before the reports were in.';
    await sampleRoster(tx, { name: 'Stewards, first draft', status: 'Declined', decline_reason }, 0, [
      warrant(6, current, { decision: 'Cancelled', ...ended(decline_reason) }),
    ]);
    await sampleRoster(tx, { name: 'New stewards', status: 'Pending' }, 1, [
      warrant(6, [0, current[1]]),
      warrant(7, [0, current[1]]),
    ]);
  }
}
