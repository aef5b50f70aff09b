import { Approval, AUTHORIZATION_SOURCE } from '@chancery/activities/api';
import { sql } from '@chancery/platform';
import { Signature } from '@chancery/warrants/api';
import type { Move, Taken } from '../moving/move';
import { leave, type Row } from '../moving/row';
import { OPEN_REQUESTS } from './activities';

const ROSTERS = 'warrant_rosters';
const REQUESTS = 'activities_authorizations';
const SUBJECT_TABLES = new Map([
  ['WarrantRosters', ROSTERS],
  [AUTHORIZATION_SOURCE, REQUESTS],
]);

type Subject = { table: string; id: number };
type Answer = { signature?: Partial<Signature>; approval?: Partial<Approval> };

/** KMP 1.5 keeps approvals in its workflow tables, and copied the older ones there. Each person's answer counts once. */
export async function bringApprovals(move: Move): Promise<void> {
  const seen = new Set<string>();
  function answer(
    { table, id }: Subject,
    approver_id: number,
    asked: Date | null,
    given: Pick<Approval, 'answer' | 'responded_on' | 'notes'>,
  ): Answer {
    if (seen.size === seen.add(`${table} ${id} ${approver_id}`).size) leave('this person’s answer is already recorded');
    const created = (table === ROSTERS ? given.responded_on : asked) ?? move.now;
    if (table === ROSTERS)
      return { signature: { warrant_roster_id: id, approver_id, created, modified: created, created_by: approver_id } };
    const waits = !given.answer && move.has(OPEN_REQUESTS, id);
    // KMP has already asked them, so they get no reminder.
    return {
      approval: {
        ...given,
        answer: given.answer ?? (waits ? null : 'Closed'),
        authorization_id: id,
        approver_id,
        created,
        reminded_on: waits ? move.now : null,
      },
    };
  }
  async function store(answers: Answer[]): Promise<void> {
    await move.insert(
      Signature,
      answers.flatMap(({ signature }) => signature ?? []),
    );
    await move.insert(
      Approval,
      answers.flatMap(({ approval }) => approval ?? []),
    );
  }
  const take = (table: string, read: (row: Row) => Answer) =>
    move.take(table, read, (taken: Taken<Answer>[]) => store(taken.map(({ record }) => record)));
  const UNANSWERED = { answer: null, responded_on: null, notes: null };
  const OTHER = 'it is not about an imported roster or authorization';

  const instances = new Map<number | null, Subject>();
  await move.take('workflow_instances', (row) => {
    const subject = { table: SUBJECT_TABLES.get(row.text('entity_type') ?? '') ?? '', id: row.int('entity_id') ?? 0 };
    instances.set(row.int('id'), move.has(subject.table, subject.id) ? subject : leave(OTHER));
  });
  const steps = new Map<number | null, Subject & { asked: Date | null; waitsFor: number | null }>();
  await move.take('workflow_approvals', (row) => {
    const subject = instances.get(row.int('workflow_instance_id')) ?? leave(OTHER);
    const waitsFor =
      subject.table === REQUESTS && row.word('status') === 'pending' ? row.ref('current_approver_id', 'members') : null;
    steps.set(row.int('id'), { ...subject, asked: row.instant('created'), waitsFor });
  });
  await take('workflow_approval_responses', (row) => {
    const step = steps.get(row.int('workflow_approval_id')) ?? leave(OTHER);
    const denies = row.word('decision') === 'reject' && step.table === REQUESTS;
    if (!denies && row.word('decision') !== 'approve')
      leave('it is neither an approval nor the denial of an authorization');
    return answer(step, row.needs('member_id', 'members'), step.asked, {
      answer: denies ? 'Denied' : 'Approved',
      responded_on: row.instant('responded_at'),
      notes: row.text('comment'),
    });
  });

  await take('warrant_roster_approvals', (row) =>
    answer({ table: ROSTERS, id: row.needs('warrant_roster_id', ROSTERS) }, row.needs('approver_id', 'members'), null, {
      answer: 'Approved',
      responded_on: row.instant('approved_on'),
      notes: null,
    }),
  );
  const waiting = [...steps.values()].filter(({ waitsFor }) => waitsFor);
  const reassigned = new Set(waiting.map(({ id }) => id));
  await take('activities_authorization_approvals', (row) => {
    const [id, responded_on] = [row.needs('authorization_id', REQUESTS), row.instant('responded_on')];
    if (!responded_on && reassigned.has(id)) leave('the workflow tables say who is asked now');
    const given = responded_on
      ? {
          answer: row.flag('approved') ? ('Approved' as const) : ('Denied' as const),
          responded_on,
          notes: row.text('approver_notes'),
        }
      : UNANSWERED;
    return answer({ table: REQUESTS, id }, row.needs('approver_id', 'members'), row.instant('requested_on'), given);
  });
  for (const step of waiting) {
    if (!seen.has(`${step.table} ${step.id} ${step.waitsFor}`))
      await store([answer(step, step.waitsFor!, step.asked, UNANSWERED)]);
  }

  const short = await move.tx.column<number>(sql`SELECT id FROM warrant_rosters r WHERE status = 'Approved'
    AND approvals_required > (SELECT count(*) FROM warrant_roster_approvals WHERE warrant_roster_id = r.id) ORDER BY id`);
  move.remark(ROSTERS, 'was approved with fewer signatures on record than it needs, and stays approved', short);
}
