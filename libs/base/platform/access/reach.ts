import { Shared, sql, type Sql } from '../database/sql';

/** PostgreSQL takes a list that it cannot see to have ten items. */
const MOST_SHARED = 12;

/**
 * A kingdom has hundreds of small reaches, and a plan for each would push the others out of every connection. So those
 * share one plan for a single branch, and one for a few. The large ones are few, and each keeps a plan that suits its size.
 */
function among(ids: number[]): Shared {
  const written = `ANY('{${ids.join()}}'::int[])`;
  return new Shared(written, (parameter) => {
    if (ids.length > MOST_SHARED) return written;
    return ids.length === 1 ? `(SELECT ${parameter(ids[0])}::int)` : `ANY((SELECT ${parameter(ids)}::int[])::int[])`;
  });
}

/** Where something may be done: everywhere, at these branches, or nowhere. */
export class Reach {
  static readonly EVERYWHERE = new Reach(true, new Set());
  static readonly NOWHERE = new Reach(false, new Set());

  private among?: Shared;

  private constructor(
    readonly everywhere: boolean,
    readonly branches: ReadonlySet<number>,
  ) {}

  static of(branches: Iterable<number>): Reach {
    return new Reach(false, new Set(branches));
  }

  static union(reaches: readonly Reach[]): Reach {
    if (reaches.some((reach) => reach.everywhere)) return Reach.EVERYWHERE;
    const [first = Reach.NOWHERE] = reaches;
    if (reaches.every((reach) => reach === first)) return first;
    return Reach.of([...new Set(reaches)].flatMap((reach) => [...reach.branches]));
  }

  get isEmpty(): boolean {
    return !this.everywhere && this.branches.size === 0;
  }

  /** A record that belongs to no branch is covered only from everywhere. */
  covers(branchId: number | null): boolean {
    return this.everywhere || (branchId !== null && this.branches.has(branchId));
  }

  includes(other: Reach): boolean {
    return this.everywhere || (!other.everywhere && [...other.branches].every((id) => this.branches.has(id)));
  }

  intersect(other: Reach): Reach {
    if (this.everywhere || other.everywhere) return this.everywhere ? other : this;
    return Reach.of([...this.branches].filter((id) => other.branches.has(id)));
  }

  /** `covers` as a condition on a column of branch ids. */
  sql(column: string): Sql {
    if (this.everywhere || this.isEmpty) return sql.raw(this.everywhere ? 'TRUE' : 'FALSE');
    return sql`${sql.raw(column)} = ${(this.among ??= among([...this.branches].map(Number).sort((a, b) => a - b)))}`;
  }
}
