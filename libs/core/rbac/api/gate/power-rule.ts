import { extensionPoint } from '@chancery/platform';
import type { PowerChange } from './power-change';

/** Judges one kind of change of power, whichever command made it. */
export interface PowerRule {
  /** It is asked when a command has written to one of these tables, which `watchedByGate` must mark. */
  readonly tables: readonly string[];
  /** Most rules allow a super user everything, and are not asked. */
  readonly bindsSuperUsers?: boolean;
  /** Refuses by throwing, or through `change.about`. */
  review(change: PowerChange): Promise<void>;
}
export const POWER_RULES = extensionPoint<PowerRule>('power rules');
