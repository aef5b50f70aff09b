import { Bestowal } from '../bestowals/bestowal';
import { GIVEN, NO_ACTION, SCHEDULED, STATE_NEEDS, type StateGroup, statesOf } from './states';

/** What each state means for a bestowal. It goes by the groups, since the states are a setting. */
export class Stages {
  readonly first: string;
  /** The states in the same group as Scheduled. */
  readonly toGive: string[];
  /** Decided, and waiting for an occasion: the group Scheduling, or the one that has Need to Schedule. */
  readonly scheduling: string[];
  /** Not yet decided. */
  readonly pending: string[];
  /** Where one that is turned down goes. */
  readonly declined?: string;

  constructor(groups: StateGroup[]) {
    const all = statesOf(groups);
    // In a group that the first state shares, those before the named one are still being weighed.
    const beside = (state: string) => {
      const states = groups.find((group) => group.states.includes(state))?.states ?? [];
      return states === groups[0]!.states ? states.slice(Math.max(1, states.indexOf(state))) : states;
    };
    this.first = all[0]!;
    const closed = beside(GIVEN);
    const named = groups.slice(1).find(({ group }) => /^scheduling$/i.test(group.trim()));
    this.toGive = beside(SCHEDULED).filter((state) => state === SCHEDULED || !STATE_NEEDS.has(state));
    this.scheduling = (named?.states ?? beside('Need to Schedule')).filter((state) => !STATE_NEEDS.has(state));
    this.pending = all.filter((state) => !this.bestows(state) && !closed.includes(state) && !STATE_NEEDS.has(state));
    this.declined = all.includes(NO_ACTION) ? NO_ACTION : closed.find((state) => !this.bestows(state));
  }

  get open(): string[] {
    return [...this.scheduling, ...this.toGive];
  }

  bestows(state: string): boolean {
    return state === GIVEN || this.open.includes(state);
  }

  /** The state of a recommendation that follows this bestowal. It keeps its own if that says the same. */
  following({ status, occasion }: Pick<Bestowal, 'status' | 'occasion'>, own: string): string {
    if (status !== 'open') return status === 'given' ? GIVEN : this.first;
    if (occasion) return this.toGive.includes(own) && !this.scheduling.includes(own) ? own : SCHEDULED;
    if (this.scheduling.includes(own)) return own;
    return this.scheduling[0] ?? (STATE_NEEDS.has(own) ? this.first : own);
  }
}
