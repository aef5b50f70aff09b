import type { Actor } from '../access/actor';
import type { Transaction } from './transaction';

type Precondition = (tx: Transaction) => Promise<void>;

const waiting = new WeakMap<Actor, Precondition>();

/** Runs the check at the start of the actor's next command, in its transaction. An actor lasts for one request. */
export const setPrecondition = (actor: Actor, check: Precondition): void => void waiting.set(actor, check);

/** It stays set until a command commits, since one that meets a deadlock starts again without its locks. */
export async function checkPrecondition(tx: Transaction): Promise<void> {
  const check = waiting.get(tx.actor);
  // The check may itself run a command, as a read that is audited does.
  waiting.delete(tx.actor);
  await check?.(tx).finally(() => waiting.set(tx.actor, check));
}

export const clearPrecondition = (actor: Actor): void => void waiting.delete(actor);
