import { ApprovalStep, Feedback, Recommendation, THRESHOLDS } from '@chancery/awards/api';
import { byId, groupBy, sql, unique } from '@chancery/platform';
import { Move } from '../moving/move';
import { number } from '../moving/repairs';
import { leave, Row } from '../moving/row';
import { broughtAs, pairsIn, requireNotDeleted } from './court-links';

export async function bringFeedback(move: Move): Promise<void> {
  const requests = new Map<number, { shared: Partial<Feedback>; pending: boolean; about: number[] }>();
  await move.take('awards_recommendation_feedback_requests', (row) => {
    const deadline = row.bound('deadline', 'startOf');
    const shared = {
      ...row.stamps(),
      created_by: row.ref('requester_id', 'members'),
      message: row.text('message'),
      due_on: deadline && move.calendar.dayOf(deadline),
    };
    requests.set(row.int('id') ?? 0, { shared, pending: row.word('status') === 'pending', about: [] });
  });
  await move.take('awards_recommendation_feedback_request_items', async (row) => {
    const id = row.needs('recommendation_id', 'awards_recommendations');
    if (
      await move.tx.exists(
        sql`awards_recommendations r JOIN members m ON m.id = r.member_id WHERE r.id = ${id} AND m.erased_at IS NOT NULL`,
      )
    )
      leave('its nominee is gone');
    broughtAs(requests, row, 'feedback_request_id').about.push(id);
  });
  await move.take('awards_recommendation_feedback_request_recipients', (row) => {
    const { shared, pending, about } = broughtAs(requests, row, 'feedback_request_id');
    const [asked_id, answered] = [row.needs('recipient_id', 'members'), row.instant('responded_at')];
    if (!answered && !(pending && row.word('status') === 'pending'))
      leave('it was retracted or expired without an answer');
    const answer = answered && {
      response: row.text('response_comment') ?? '',
      responded_on: move.calendar.dayOf(answered),
    };
    return move.insert(
      Feedback,
      unique(about).map((recommendation_id) => ({ ...shared, ...answer, asked_id, recommendation_id })),
    );
  });
}

/** Each award's process. Earlier releases did not keep it, but the latest approval that ran for the award names it. */
async function processOfAwards(move: Move): Promise<Map<number, number>> {
  if (!move.revives) return new Map(await pairsIn(move, 'awards_awards', 'id', 'approval_process_id'));
  const runs = await pairsIn(move, 'awards_recommendation_approval_runs', 'recommendation_id', 'approval_process_id');
  const id = runs.map(([one]) => one).filter((one) => move.has('awards_recommendations', one));
  const recommendations = byId(await move.tx.findAll(Recommendation, { id }, { withDeleted: true }));
  return new Map(runs.map(([one, process]) => [recommendations.get(one)?.award_id ?? 0, process]));
}

/** A step that cannot be staffed stays, blocked, since leaving it out would approve with fewer voices than KMP asked for. */
function approverOf(move: Move, row: Row): Partial<ApprovalStep> {
  const known: Record<string, [keyof ApprovalStep, string]> = {
    role: ['role_id', 'roles'],
    office: ['office_id', 'officers_offices'],
    member: ['approver_id', 'members'],
  };
  const [, [column, table] = []] = Object.entries(known).find(([type]) => type === row.word('approver_type')) ?? [];
  return table && move.has(table, row.int('approver_source_id'))
    ? { [column!]: row.needs('approver_source_id', table) }
    : row.repaired('named no role, office or member that is here, and is blocked until it is replaced', {});
}

export async function bringApprovalSteps(move: Move): Promise<void> {
  const users = groupBy(
    [...(await processOfAwards(move))].filter(([award]) => move.has('awards_awards', award)),
    ([, process]) => process,
  );
  const processes = new Map<number, number[]>();
  await move.take('awards_approval_processes', (row) => {
    requireNotDeleted(row);
    if (!row.flag('is_active', true)) leave('it was switched off');
    processes.set(
      row.int('id') ?? 0,
      (users.get(row.int('id') ?? 0) ?? leave('no award is known to use it')).map(([award]) => award),
    );
  });
  const steps: (Partial<ApprovalStep> & { position: number })[] = [];
  await move.take('awards_approval_process_steps', (row) => {
    requireNotDeleted(row);
    const awards = broughtAs(processes, row, 'approval_process_id');
    const threshold =
      THRESHOLDS.find((one) => one === row.word('threshold_mode')) ??
      row.repaired('had an unknown threshold, and now needs all', 'all' as const);
    const step = {
      ...approverOf(move, row),
      label: row.text('label') ?? 'Approval',
      position: row.int('sequence') ?? 0,
      branch_type: row.word('branch_mode') === 'ancestor_branch_type' ? row.text('branch_type') : null,
      threshold,
      required_count: threshold === 'count' ? Math.max(1, row.int('required_count') ?? 1) : null,
    };
    steps.push(...awards.map((award_id) => ({ ...step, award_id })));
  });
  number(
    steps.sort((a, b) => a.position - b.position),
    ({ award_id }) => award_id,
  );
  await move.insert(ApprovalStep, steps);
}
