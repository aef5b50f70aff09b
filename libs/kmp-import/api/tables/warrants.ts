import { TERM_SOURCE } from '@chancery/officers/api';
import { byId, formatDay, sql } from '@chancery/platform';
import { DIRECT_GRANT } from '@chancery/rbac/api';
import { type EarlyEnd, Period, Roster, ROSTER_STATUSES, Warrant, warrantStatus } from '@chancery/warrants/api';
import { type Move, sourceKey } from '../moving/move';
import { endable, followCut, resolveOverlaps } from '../moving/repairs';
import { leave, type Row } from '../moving/row';

const EARLY_ENDS: EarlyEnd[] = ['Deactivated', 'Replaced', 'Released'];

type Subject = { id: number; branch_id: number | null; term_id: number | null };

function decisionOf(row: Row, endedEarly: boolean, rosterStatus?: string): Warrant['decision'] {
  const status = row.word('status');
  if (status === 'declined') return 'Declined';
  if (status === 'cancelled') return 'Cancelled';
  if (status === 'pending')
    return rosterStatus === 'Pending'
      ? 'Pending'
      : row.repaired('was Pending in a roster that is decided, and is now Cancelled', 'Cancelled');
  if (endedEarly && !row.instant('approved_date'))
    return row.repaired('was ended before it was approved, and is now Cancelled', 'Cancelled');
  return endedEarly || ['current', 'upcoming', 'expired'].includes(status)
    ? 'Approved'
    : leave('its status is unknown');
}

export async function bringWarrants(move: Move): Promise<void> {
  const { tx, now } = move;
  await move.bring('warrant_periods', Period, (row) => {
    const [start_date, end_date] = [row.day('start_date'), row.day('end_date')];
    if (!start_date || !end_date || end_date < start_date) leave('it lacks a date, or ends before it starts');
    return { name: `${formatDay(start_date)} to ${formatDay(end_date)}`, start_date, end_date };
  });

  const waiting = new Set(
    (await move.staging.columns('warrants', 'warrant_roster_id', 'status'))
      .filter(({ status }) => status?.toLowerCase() === 'pending')
      .map(({ warrant_roster_id }) => Number(warrant_roster_id)),
  );
  const rosters = new Map<number, Roster['status']>();
  await move.bring('warrant_rosters', Roster, (row, id) => {
    let status =
      ROSTER_STATUSES.find((one) => one.toLowerCase() === row.word('status')) ??
      row.repaired('had an unknown status, and is now Pending', 'Pending' as const);
    if (status === 'Pending' && !waiting.has(id))
      status = row.repaired('was Pending with no warrant left to sign, and is now Declined', 'Declined' as const);
    rosters.set(id, status);
    const decided_at = status === 'Pending' ? null : (row.instant('modified') ?? row.instant('created') ?? now);
    return {
      name: row.text('name') ?? `Roster ${id}`,
      status,
      approvals_required: Math.max(1, row.int('approvals_required') ?? 1),
      decided_at,
    };
  });

  const terms = byId(await tx.rows<Subject>(sql`SELECT id, branch_id, id AS term_id FROM officers_officers`));
  const grants = byId(
    await tx.rows<Subject>(
      sql`SELECT id, branch_id, CASE WHEN source_type = ${TERM_SOURCE} THEN source_id END AS term_id FROM member_roles`,
    ),
  );
  await move.bring(
    'warrants',
    Warrant,
    (row, id) => {
      const term = row.text('entity_type') === TERM_SOURCE ? terms.get(row.int('entity_id') ?? 0) : undefined;
      const subject =
        term ??
        grants.get(row.int('member_role_id') ?? 0) ??
        leave('it names neither an imported term nor an imported grant');
      const warrant_roster_id = row.needs('warrant_roster_id', 'warrant_rosters');
      const status = row.word('status');
      const early = EARLY_ENDS.find((one) => one.toLowerCase() === status) ?? null;
      const decision = decisionOf(row, early !== null, rosters.get(warrant_roster_id));
      const warrant = {
        name: row.text('name') ?? `Warrant ${id}`,
        warrant_roster_id,
        member_id: row.needs('member_id', 'members'),
        branch_id: subject.branch_id,
        subject_type: subject.term_id ? TERM_SOURCE : DIRECT_GRANT,
        subject_id: subject.term_id ?? subject.id,
        decision,
        approved_on: decision === 'Approved' ? (row.instant('approved_date') ?? row.instant('created')) : null,
        ended_as: decision === 'Approved' ? early : null,
        ...endable(move, row, early ? 'early' : status === 'expired' && 'expired'),
      };
      followCut(move, row, warrant, sourceKey(warrant.subject_type, warrant.subject_id));
      if (['current', 'upcoming'].includes(status) && warrantStatus(warrant, now) === 'Expired')
        row.repaired('was still listed as in force after its end, and is now Expired');
      return warrant;
    },
    (all) => {
      resolveOverlaps(
        all.filter(({ record }) => record.decision === 'Approved'),
        (one) => `${one.member_id} ${sourceKey(one.subject_type, one.subject_id)}`,
        now,
      );
      for (const { record } of all) record.recorded_status = warrantStatus(record, now);
    },
  );
  await tx.rows(sql`UPDATE warrants SET warrant_period_id = (SELECT id FROM warrant_periods
    WHERE (start_on AT TIME ZONE ${move.calendar.zone})::date BETWEEN start_date AND end_date ORDER BY start_date DESC LIMIT 1)`);
}
