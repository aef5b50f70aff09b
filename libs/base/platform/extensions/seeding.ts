import type { Transaction } from '../commands/transaction';
import { extensionPoint } from '../modules/extension-point';

/** Seeded choices, so that the sample kingdom is the same every time. */
export class Dice {
  constructor(private state = 1966) {}

  /** From 0 up to, but not including, `limit`. */
  below(limit: number): number {
    this.state = (this.state * 48271) % 2147483647;
    return Math.floor((this.state / 2147483647) * limit);
  }

  percent(chance: number): boolean {
    return this.below(100) < chance;
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)]!;
  }
}

/** A domain's part of the sample kingdom. Parts load in domain order in one transaction, dated from `tx.calendar`. */
export interface SampleData {
  load(tx: Transaction, dice: Dice): Promise<void>;
}
export const SAMPLE_DATA = extensionPoint<SampleData>('sample data');

/** Runs at every start, once the settings are loaded. Servers that start together take turns. */
export interface StartUp {
  startUp(tx: Transaction): Promise<void>;
}
export const START_UP = extensionPoint<StartUp>('start-up');
