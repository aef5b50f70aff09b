import { count, unique } from '@chancery/platform';
import { Verdict } from './approval-step';
import { type StaffedStep } from './approvers';

export const STEP_STATUSES = ['passed', 'waiting', 'blocked', 'declined', 'ahead'] as const;

type Step = Pick<StaffedStep, 'id' | 'threshold' | 'required_count' | 'approverIds' | 'source' | 'approver_id'>;
type Answer = Pick<Verdict, 'step_id' | 'approver_id' | 'approved' | 'settled'>;

export interface StepProgress<S extends Step = StaffedStep> {
  step: S;
  status: (typeof STEP_STATUSES)[number];
  approvals: number;
  required: number;
  /** Those whose answer is awaited now. */
  awaitedIds: number[];
  blocked_reason: string | null;
}

function whyBlocked({ source, approverIds, approver_id }: Step, missing: number): string {
  if (source === null) return 'Its office no longer exists, or the plugin that keeps offices is off.';
  if (approverIds.length)
    return `It needs ${count(missing, 'more approver')} than ${source} can give. Nobody approves twice, or their own award.`;
  return approver_id
    ? `${source} cannot answer at present.`
    : `${source} is vacant. The step resumes when it is filled.`;
}

/** Where a recommendation stands at each step. One person counts once, at one step, and a nominee not at all. */
export function progressOf<S extends Step>(steps: S[], answers: Answer[], nomineeIds: number[]): StepProgress<S>[] {
  const counted = new Set(nomineeIds);
  let reached = true;
  return steps.map((step) => {
    const here = answers.filter(({ step_id }) => step_id === step.id);
    const approvals = unique(here.filter(({ approved }) => approved).map(({ approver_id }) => approver_id)).filter(
      (id) => !counted.has(id),
    );
    for (const id of approvals) counted.add(id);
    const left = step.approverIds.filter(
      (id) =>
        !counted.has(id) &&
        !answers.some(({ approver_id, step_id }) => approver_id === id && steps.some((one) => one.id === step_id)),
    );
    const required = { any: 1, all: Math.max(1, approvals.length + left.length), count: step.required_count ?? 1 }[
      step.threshold
    ];
    const missing = required - approvals.length - left.length;
    let status: StepProgress['status'] = reached ? (missing > 0 ? 'blocked' : 'waiting') : 'ahead';
    if (approvals.length >= required || (approvals.length && here.some(({ settled }) => settled))) status = 'passed';
    if (here.some(({ approved }) => !approved)) status = 'declined';
    reached &&= status === 'passed';
    return {
      step,
      status,
      approvals: approvals.length,
      required: status === 'passed' ? approvals.length : required,
      awaitedIds: status === 'waiting' || status === 'blocked' ? left : [],
      blocked_reason: status === 'blocked' ? whyBlocked(step, missing) : null,
    };
  });
}
