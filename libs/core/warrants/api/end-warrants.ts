// How warrants end. The callers have checked the actor's right and locked the rows.
import { endings, shortenedEnd, sql, type Transaction, unique } from '@chancery/platform';
import { Roster } from './rosters/roster';
import { type EarlyEnd, Warrant } from './warrant';
import { forSubjects, type SubjectKey } from './warrant-subjects';

export const REPLACED = 'A new warrant replaced it.';

export function shorten(
  tx: Transaction,
  warrants: Warrant[],
  at: Date,
  ended_as: EarlyEnd,
  reason: string,
): [Warrant, Partial<Warrant>][] {
  return endings(tx, warrants, at, reason).map(([warrant, changes]) => [warrant, { ...changes, ended_as }]);
}

/** Takes pending warrants off their rosters. A roster left with nothing pending is Declined. */
export async function withdraw(
  tx: Transaction,
  warrants: Warrant[],
  decision: 'Cancelled' | 'Declined',
  reason: string,
): Promise<void> {
  if (!warrants.length) return;
  const changes = {
    decision,
    recorded_status: decision,
    ended_at: tx.now,
    ended_by: tx.actor.memberId,
    end_reason: reason,
  };
  await tx.updateAll(
    Warrant,
    warrants.map((warrant) => [warrant, changes]),
    { action: decision.toLowerCase(), reason },
  );
  const emptied = await tx.findAll(
    Roster,
    sql`id = ANY(${unique(warrants.map((warrant) => warrant.warrant_roster_id))}) AND status = 'Pending' AND NOT EXISTS
      (SELECT FROM warrants w WHERE w.warrant_roster_id = warrant_rosters.id AND w.decision = 'Pending')`,
  );
  const declined = { status: 'Declined' as const, decided_at: tx.now, decline_reason: reason };
  await tx.updateAll(
    Roster,
    emptied.map((roster) => [roster, declined]),
    { action: 'declined', reason },
  );
}

/** The subjects' pending and approved warrants, locked, with the pending ones' rosters locked first. */
export async function lockWarrantsOf(tx: Transaction, subjects: SubjectKey[]): Promise<Warrant[]> {
  const waiting = sql`id IN (SELECT warrant_roster_id FROM warrants WHERE ${forSubjects(subjects)} AND decision = 'Pending')`;
  await tx.findAll(Roster, waiting, { lock: true });
  return tx.findAll(Warrant, sql`${forSubjects(subjects)} AND decision IN ('Pending', 'Approved')`, { lock: true });
}

/**
 * Ends all of the subjects' warrants at `at`, and returns those that changed as they were before. A pending warrant
 * is shortened too if any of it would still lie ahead, and withdrawn otherwise.
 */
export async function endWarrantsOf(
  tx: Transaction,
  subjects: SubjectKey[],
  at: Date,
  as: EarlyEnd,
  reason: string,
): Promise<Warrant[]> {
  const warrants = await lockWarrantsOf(tx, subjects);
  const pointless = (warrant: Warrant) =>
    warrant.decision === 'Pending' && (at <= tx.now || shortenedEnd(warrant, at) <= warrant.start_on);
  const shortened = shorten(
    tx,
    warrants.filter((warrant) => !pointless(warrant)),
    at,
    as,
    reason,
  );
  await tx.updateAll(Warrant, shortened, { action: as.toLowerCase(), reason });
  await withdraw(tx, warrants.filter(pointless), 'Cancelled', reason);
  return [...shortened.map(([warrant]) => warrant), ...warrants.filter(pointless)];
}
