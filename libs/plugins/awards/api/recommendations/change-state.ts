import { PlaceInput, Transaction } from '@chancery/platform';
import { Verdict } from '../approvals/approval-step';
import { RANKING, Recommendation, StateChange } from './recommendation';

/** Changes a recommendation, moves it to the state's column, and logs the move. */
export async function putInState(
  tx: Transaction,
  recommendation: Recommendation,
  state: string,
  changes: Partial<Recommendation>,
  place?: PlaceInput,
): Promise<void> {
  const { id: recommendation_id, state: from_state } = recommendation;
  await tx.update(Recommendation, recommendation, changes);
  if (state !== from_state || place) await RANKING.move(tx, recommendation, place ?? { to: 'bottom' }, { state });
  if (state !== from_state)
    await tx.insert(StateChange, { recommendation_id, from_state, to_state: state, actor_name: tx.actor.name }, false);
}

/** What was approved or declined does not carry over to another award, another person or a fresh start. */
export async function forgetVerdicts(tx: Transaction, { id }: Recommendation): Promise<void> {
  await tx.remove(Verdict, await tx.findAll(Verdict, { recommendation_id: id }));
}
