import {
  byId,
  endingOf,
  type EndingUndo,
  isStillEnded,
  overlaps,
  type Sql,
  sql,
  type Transaction,
  undone,
  windowOf,
} from '@chancery/platform';
import { REPLACED, shorten } from './end-warrants';
import { Roster, Signature } from './rosters/roster';
import { Warrant } from './warrant';

export type WarrantUndo = EndingUndo & { wasPending: boolean };

/** What to keep, from the warrants that `endWarrantsOf` returned, in order to take that ending back. */
export function warrantUndo(before: Warrant[], at: Date): WarrantUndo[] {
  return before.map((warrant) => ({ ...endingOf(warrant, at), wasPending: warrant.decision === 'Pending' }));
}

/** A warrant approved since the ending replaces, at its full length, those that its cut length did not overlap. */
function yieldToNewer(tx: Transaction, restored: [Warrant, Partial<Warrant>][], undo: WarrantUndo[]): void {
  const isNewer = ({ id }: Warrant) => undo.some((entry) => entry.id === id && entry.wasPending);
  const approved = restored.filter(([{ decision }]) => decision === 'Approved');
  const newer = approved
    .filter(([warrant]) => isNewer(warrant))
    .map(([warrant, changes]) => ({ ...warrant, ...changes }));
  for (const [warrant, changes] of approved.filter(([one]) => !isNewer(one))) {
    const whole = { ...warrant, ...changes };
    const successor = newer.find((one) => overlaps(windowOf(one), windowOf(whole)));
    if (successor) Object.assign(changes, shorten(tx, [whole], successor.start_on, 'Replaced', REPLACED)[0]![1]);
  }
}

/** Gives warrants back their ends. One that has been changed since, or whose roster was decided without it, is left. */
export async function restoreWarrants(tx: Transaction, undo: WarrantUndo[], reason: string): Promise<void> {
  const ids = undo.map(({ id }) => id);
  const rosterIds = (await tx.findAll(Warrant, { id: ids })).map((warrant) => warrant.warrant_roster_id);
  const rosters = byId(await tx.findAll(Roster, { id: rosterIds }, { lock: true }));
  const warrants = byId(await tx.findAll(Warrant, { id: ids }, { lock: true }));
  const restored: [Warrant, Partial<Warrant>][] = [];
  const reopened = new Set<Roster>();
  const signedWithout: Sql[] = [];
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
      signedWithout.push(sql`warrant_roster_id = ${roster.id} AND created > ${warrant.ended_at}`);
    }
  }
  // The sweep follows a warrant only while its recorded status is a live one.
  for (const [warrant, changes] of restored) {
    if (warrant.decision === 'Approved' && warrant.recorded_status !== 'Current') changes.recorded_status = 'Upcoming';
  }
  yieldToNewer(tx, restored, undo);
  await tx.updateAll(Warrant, restored, { action: 'restored' });
  await tx.remove(Signature, await tx.findAll(Signature, sql.or(...signedWithout)), {
    action: 'voided',
    reason: 'A warrant came back onto the roster.',
  });
  const pendingAgain = { status: 'Pending' as const, decided_at: null, decline_reason: null };
  await tx.updateAll(
    Roster,
    [...reopened].map((roster) => [roster, pendingAgain]),
    { action: 'restored' },
  );
}
