import { sql, type Sql } from '../database/sql';

/** Where something may be done: everywhere, at these branches, or nowhere. */
export class Reach {
  static readonly EVERYWHERE = new Reach(true, new Set());
  static readonly NOWHERE = new Reach(false, new Set());

  private constructor(
    readonly everywhere: boolean,
    readonly branches: ReadonlySet<number>,
  ) {}

  static of(branches: Iterable<number>): Reach {
    return new Reach(false, new Set(branches));
  }

  static union(reaches: readonly Reach[]): Reach {
    if (reaches.some((reach) => reach.everywhere)) return Reach.EVERYWHERE;
    return reaches.length === 1 ? reaches[0]! : Reach.of(reaches.flatMap((reach) => [...reach.branches]));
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
    return sql`${sql.raw(column)} = ANY(${`{${[...this.branches].join()}}`}::int[])`;
  }
}
