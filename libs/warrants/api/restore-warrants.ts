import { byId, endingOf, type EndingUndo, isStillEnded, type Transaction, undone } from '@chancery/platform';
import { Roster } from './rosters/roster';
import { Warrant } from './warrant';

export type WarrantUndo = EndingUndo & { wasPending: boolean };

/** What to keep, from the warrants that `endWarrantsOf` returned, in order to take that ending back. */
export function warrantUndo(before: Warrant[], at: Date): WarrantUndo[] {
  return before.map((warrant) => ({ ...endingOf(warrant, at), wasPending: warrant.decision === 'Pending' }));
}

/** Gives warrants back their ends. One that has been changed since, or whose roster was decided without it, is left. */
export async function restoreWarrants(tx: Transaction, undo: WarrantUndo[], reason: string): Promise<void> {
  const ids = undo.map(({ id }) => id);
  const rosterIds = (await tx.findAll(Warrant, { id: ids })).map((warrant) => warrant.warrant_roster_id);
  const rosters = byId(await tx.findAll(Roster, { id: rosterIds }, { lock: true }));
  const warrants = byId(await tx.findAll(Warrant, { id: ids }, { lock: true }));
  const restored: [Warrant, Partial<Warrant>][] = [];
  const reopened = new Set<Roster>();
  for (const entry of undo) {
    const warrant = warrants.get(entry.id)!;
    const roster = rosters.get(warrant.warrant_roster_id)!;
    if (warrant.decision !== 'Cancelled') {
      if (warrant.decision !== 'Declined' && isStillEnded(warrant, entry)) restored.push([warrant, undone(entry)]);
    } else if (
      entry.wasPending &&
      warrant.end_reason === reason &&
      (roster.status === 'Pending' || roster.decline_reason === reason)
    ) {
      restored.push([warrant, { ...undone<Warrant>(entry), decision: 'Pending', recorded_status: 'Pending' }]);
      reopened.add(roster);
    }
  }
  // The sweep follows a warrant only while its recorded status is a live one.
  for (const [warrant, changes] of restored) {
    if (warrant.decision === 'Approved' && warrant.recorded_status !== 'Current') changes.recorded_status = 'Upcoming';
  }
  await tx.updateAll(Warrant, restored, { action: 'restored' });
  const pendingAgain = { status: 'Pending' as const, decided_at: null, decline_reason: null };
  await tx.updateAll(
    Roster,
    [...reopened].map((roster) => [roster, pendingAgain]),
    { action: 'restored' },
  );
}
