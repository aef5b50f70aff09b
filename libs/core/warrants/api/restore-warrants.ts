import {
  byId,
  type Dated,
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
import { forSubjects, subjectKey } from './warrant-subjects';

export type WarrantUndo = EndingUndo & { wasPending: boolean; end_orders?: number; signatures?: number };

const restoredIn = new WeakMap<Transaction, Set<number>>();

/** Whether this command gave the warrant back an end that its signers had approved. */
export const wasRestored = (tx: Transaction, { id }: Warrant): boolean => restoredIn.get(tx)?.has(id) ?? false;

/** What to keep, from the warrants that `endWarrantsOf` returned, in order to take that ending back. */
export function warrantUndo(before: Warrant[], at: Date, signatures?: number): WarrantUndo[] {
  return before.map((warrant) => ({
    ...endingOf(warrant, at),
    wasPending: warrant.decision === 'Pending',
    end_orders: warrant.end_orders,
    signatures,
  }));
}

/** A warrant that was approved since the ending keeps the time that it was signed for. */
async function yieldToNewer(tx: Transaction, restored: [Warrant, Partial<Warrant>][]): Promise<void> {
  const approved = restored.filter(([{ decision }]) => decision === 'Approved');
  const others = await tx.findAll(
    Warrant,
    sql`${forSubjects(approved.map(([warrant]) => warrant))} AND decision = 'Approved' AND id <> ALL(${approved.map(([{ id }]) => id)})`,
  );
  for (const [warrant, changes] of approved) {
    const whole = { ...warrant, ...changes };
    const [next] = others
      .filter((other) => subjectKey(other) === subjectKey(whole) && overlaps(windowOf(other), windowOf(whole)))
      .sort((a, b) => a.start_on.getTime() - b.start_on.getTime());
    if (next) Object.assign(changes, shorten(tx, [whole], next.start_on, 'Replaced', REPLACED)[0]![1]);
  }
}

/**
 * Gives warrants back their ends. One that has been changed or ordered ended since, or whose roster was decided without
 * it, is left. So is one that was signed in its cut length; for those it returns the spans that nobody has signed.
 */
export async function restoreWarrants(tx: Transaction, undo: WarrantUndo[], reason: string): Promise<Dated[]> {
  const ids = undo.map(({ id }) => id);
  const rosterIds = (await tx.findAll(Warrant, { id: ids })).map((warrant) => warrant.warrant_roster_id);
  const rosters = byId(await tx.findAll(Roster, { id: rosterIds }, { lock: true }));
  const warrants = byId(await tx.findAll(Warrant, { id: ids }, { lock: true }));
  const restored: [Warrant, Partial<Warrant>][] = [];
  const unsigned: Dated[] = [];
  const reopened = new Set<Roster>();
  const signedWithout: Sql[] = [];
  for (const entry of undo) {
    const warrant = warrants.get(entry.id)!;
    const roster = rosters.get(warrant.warrant_roster_id)!;
    if (warrant.end_orders !== (entry.end_orders ?? 0) || warrant.decision === 'Declined') continue;
    const changes = undone<Warrant>(entry);
    if (warrant.decision === 'Cancelled') {
      const open = roster.status === 'Pending' || roster.decline_reason === reason;
      if (!entry.wasPending || warrant.end_reason !== reason || !open) continue;
      Object.assign(changes, { decision: 'Pending', recorded_status: 'Pending' });
      reopened.add(roster);
    } else if (!isStillEnded(warrant, entry)) {
      continue;
    } else if (entry.wasPending && warrant.decision === 'Approved') {
      unsigned.push({ start_on: warrant.expires_on!, expires_on: changes.expires_on ?? null });
      // It was not cut short after all: it runs out as it was signed.
      restored.push([warrant, { ...changes, expires_on: warrant.expires_on }]);
      continue;
    }
    restored.push([warrant, changes]);
    const since = entry.signatures === undefined ? sql`created >= ${warrant.ended_at}` : sql`id > ${entry.signatures}`;
    if (entry.wasPending) signedWithout.push(sql`warrant_roster_id = ${roster.id} AND ${since}`);
  }
  // The sweep follows a warrant only while its recorded status is a live one.
  for (const [warrant, changes] of restored) {
    if (warrant.decision === 'Approved' && warrant.recorded_status !== 'Current') changes.recorded_status = 'Upcoming';
  }
  await yieldToNewer(tx, restored);
  await tx.updateAll(Warrant, restored, { action: 'restored' });
  restoredIn.set(tx, new Set([...(restoredIn.get(tx) ?? []), ...restored.map(([{ id }]) => id)]));
  await tx.remove(Signature, await tx.findAll(Signature, sql.or(...signedWithout)), {
    action: 'voided',
    reason: 'A warrant came back onto the roster, or got back its full length.',
  });
  const pendingAgain = { status: 'Pending' as const, decided_at: null, decline_reason: null };
  await tx.updateAll(
    Roster,
    [...reopened].map((roster) => [roster, pendingAgain]),
    { action: 'restored' },
  );
  return unsigned;
}

/** The id of the latest signature, so that those given after a cut can be told from those before it. */
export async function latestSignature(tx: Transaction): Promise<number> {
  return (await tx.column<number>(sql`SELECT COALESCE(max(id), 0) FROM warrant_roster_approvals`))[0]!;
}
