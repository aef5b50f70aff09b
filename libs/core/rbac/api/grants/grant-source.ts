import { extensionPoint, type Transaction } from '@chancery/platform';
import type { PowerChange } from '../gate/power-change';
import type { Grant } from './grant';

/**
 * A kind of record that gives roles, such as an office term. Without one, a plugin's grants are given and ended only
 * by someone who could grant the role directly, or who holds all of it.
 */
export interface GrantSource {
  /** The grants' `source_type`. */
  readonly type: string;
  /** For a grant that is new, or longer than it was. Refuses unless the actor is entitled to give it this way. */
  requireMayGive(change: PowerChange, grant: Grant): void | Promise<void>;
  /** Whether the actor has the ability that is made for ending it. Otherwise they need the holder's rank. */
  mayTake(change: PowerChange, grant: Grant): boolean | Promise<boolean>;
  /** Ends the record that gave the grant, and so the grant. It is used while the plugin's own routes are off. */
  end(tx: Transaction, grant: Grant, at: Date, reason: string): Promise<void>;
}
export const GRANT_SOURCES = extensionPoint<GrantSource>('grant sources');
