import type { Calendar } from '../../time/calendar';

/**
 * Where each stored instant goes when the kingdom changes its zone. A midnight goes to the same day's midnight in the
 * new zone. Any other instant stays, unless a midnight would pass it; it then goes along with that midnight. The answer
 * depends on the instant alone, so a term, its grant and its warrant go on ending together.
 */
export class DayShift {
  private readonly days = new Map<number, { isMidnight: boolean; withinDay: number }>();
  private readonly carried = new Set<number>();

  /** Each of `ordered` is a set of instants that must keep their order, such as the starts and ends in one seat. */
  constructor(
    private readonly from: Calendar,
    private readonly to: Calendar,
    ordered: number[][],
  ) {
    const sorted = ordered.map((instants) => instants.toSorted((a, b) => a - b));
    // An instant that is carried may pass another in a second set.
    for (let known = -1; known < this.carried.size;) {
      known = this.carried.size;
      for (const instants of sorted) this.carryPassed(instants);
    }
  }

  of(instant: number): number {
    return this.moves(instant) ? this.dayOf(instant).withinDay : instant;
  }

  private moves(instant: number): boolean {
    return this.carried.has(instant) || this.dayOf(instant).isMidnight;
  }

  private carryPassed(instants: number[]): void {
    for (let index = 1; index < instants.length; index++) {
      const pair = [instants[index - 1]!, instants[index]!] as const;
      if (this.of(pair[0]) <= this.of(pair[1])) continue;
      for (const instant of pair) this.carried.add(instant);
    }
  }

  /** `withinDay` is the nearest instant of the same day in the new zone, which never reverses two instants. */
  private dayOf(instant: number) {
    let found = this.days.get(instant);
    if (!found) {
      const day = this.from.dayOf(new Date(instant));
      const isMidnight = this.from.startOf(day).getTime() === instant;
      const [first, end] = [this.to.startOf(day).getTime(), this.to.endOf(day).getTime()];
      found = { isMidnight, withinDay: isMidnight ? first : Math.min(end, Math.max(first, instant)) };
      this.days.set(instant, found);
    }
    return found;
  }
}
