import type { BranchTree } from '@chancery/branches/api';
import {
  type Actor,
  DomainError,
  type EntityClass,
  type Holding,
  outranked,
  type Reader,
  sql,
  type Transaction,
} from '@chancery/platform';
import type { Catalogue } from '../catalogue';
import { AS_IF_WARRANTED, type Counting, EVERY_OBSTACLE, exceed } from './compare-holdings';

/** The kingdom on one side of a command. */
export interface Side {
  readonly reader: Reader;
  readonly catalogue: Catalogue;
  readonly tree: BranchTree;
  /** For the members whom the command bears on, and for the actor. */
  holdingsOf(memberId: number): Promise<readonly Holding[]>;
}

/** A row that was added has no `before`, and one that was deleted no `after`. */
export interface RowChange<T> {
  before?: T;
  after?: T;
  /** `after`, or else `before`. */
  row: T;
  /** The watched columns that changed. */
  changed: string[];
}

export interface Objection {
  error: DomainError;
  /** The member whose change was refused, where that is known. */
  memberId?: number;
}

/** What one command has done to power: the kingdom as it is committed, beside the kingdom as the command leaves it. */
export class PowerChange {
  readonly objections: Objection[] = [];
  /** Set by a rule where a super user's setting lets the actor gain by this act. */
  ownGainAllowed = false;

  constructor(
    readonly tx: Transaction,
    readonly before: Side,
    readonly after: Side,
    private readonly outranks: (memberId: number) => Promise<boolean>,
  ) {}

  get actor(): Actor {
    return this.tx.actor;
  }

  /** The entity's rows that were written; with `columns`, only those in which one of them changed. */
  async rows<T extends { id: number }>(entity: EntityClass<T>, ...columns: (keyof T & string)[]) {
    const { tableName } = this.tx.dataSource.getMetadata(entity);
    const id = this.tx.powerWrites.keys(tableName, ...columns);
    if (!id.length) return [];
    const load = async ({ reader }: Side) => {
      const rows = await reader.findAll<{ id: number }>(entity, { id }, { withDeleted: true });
      return new Map(rows.map((row) => [row.id, row as T]));
    };
    const [was, is] = [await load(this.before), await load(this.after)];
    return id.flatMap((key): RowChange<T>[] => {
      const [before, after] = [was.get(key), is.get(key)];
      const row = after ?? before;
      return row ? [{ before, after, row, changed: this.tx.powerWrites.changed(tableName, key) }] : [];
    });
  }

  /** Notes the check's refusal and goes on, so that an import can name every row at fault. */
  async about(memberId: number | undefined, check: () => void | Promise<void>): Promise<void> {
    try {
      await check();
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      this.objections.push({ error, memberId });
    }
  }

  /** Whether a row has passed from one member to another because this command made them one. */
  async isMerge(fromId: number | undefined, toId: number): Promise<boolean> {
    if (fromId === undefined || fromId === toId) return false;
    return this.tx.exists(sql`members WHERE id = ${fromId} AND merged_into_id = ${toId}`);
  }

  /** Whether the member is the actor, or issued the actor's token. */
  isOwn(memberId: number | null): boolean {
    return memberId !== null && memberId === this.actor.personId;
  }

  requireNotOwn(memberId: number | null, deed: string): void {
    if (this.isOwn(memberId)) this.actor.requireSuperUser(deed);
  }

  /** The actor needs all that the member's account could open before the command. */
  async requireRank(memberId: number, deed: string): Promise<void> {
    if (!(await this.outranks(memberId))) throw outranked(deed);
  }

  async gains(memberId: number, counting: Counting = EVERY_OBSTACLE): Promise<boolean> {
    return this.exceeds(await this.after.holdingsOf(memberId), await this.before.holdingsOf(memberId), counting);
  }

  /** Also power that only waits for its warrant. */
  async loses(memberId: number): Promise<boolean> {
    const [had, has] = [await this.before.holdingsOf(memberId), await this.after.holdingsOf(memberId)];
    return this.exceeds(had, has, EVERY_OBSTACLE) || this.exceeds(had, has, AS_IF_WARRANTED);
  }

  /** A branch that the command adds or deletes is nobody's gain or loss. */
  exceeds(these: readonly Holding[], those: readonly Holding[], counting: Counting = EVERY_OBSTACLE): boolean {
    const lasts = (id: number) => Boolean(this.before.tree.get(id) && this.after.tree.get(id));
    return exceed(these, those, this.tx.now, counting, lasts);
  }
}
