import { invalid, notFound, raise, unknownReference } from '@chancery/basics';
import { Int, OneOf, OPTIONAL, RecordRef } from '../http/fields';
import type { EntityClass, Where } from '../database/reader';
import type { Transaction } from './transaction';

/** Where a record goes in its list. Give exactly one. */
export class PlaceInput {
  @OneOf(['top', 'bottom'], OPTIONAL) to?: 'top' | 'bottom';
  @Int({ optional: true, least: 1, description: 'From 1. Past the end is the bottom.' }) position?: number;
  @RecordRef({ optional: true, description: 'The id of a record in the same list.' }) before?: string;
  @RecordRef({ optional: true, description: 'The id of a record in the same list.' }) after?: string;
}

interface Placed {
  id: number;
  public_id?: string;
  position: number;
}

/**
 * Keeps `position` running 1, 2, 3… among the rows that agree in the grouping columns. Changes to one table take turns
 * and read the order afresh, so simultaneous moves leave neither gaps nor ties.
 */
export class SortableList<T extends Placed> {
  constructor(
    private readonly entity: EntityClass<T>,
    private readonly groupedBy: readonly (keyof T)[] = [],
  ) {}

  /** Inserts a row at the bottom of its group. */
  async append(tx: Transaction, values: Partial<T>): Promise<T> {
    await this.takeTurn(tx);
    const last = (await this.group(tx, values)).at(-1);
    return tx.insert(this.entity, { ...values, position: (last?.position ?? 0) + 1 });
  }

  /** Moves a row within its group, or into the group that `regroup` names. */
  async move(tx: Transaction, { id }: Pick<T, 'id'>, place: PlaceInput, regroup: Partial<T> = {}): Promise<T> {
    const row = await this.current(tx, id);
    const group = await this.group(tx, { ...row, ...regroup });
    const others = group.filter((other) => other.id !== id);
    const index = indexFor(place, others, row);
    const moved = await tx.update(this.entity, row, { ...regroup, position: index + 1 }, { action: 'moved' });
    await this.renumber(tx, others.toSpliced(index, 0, moved));
    if (others.length === group.length) await this.renumber(tx, await this.group(tx, row));
    return moved;
  }

  /** Removes a row and closes the gap. */
  async remove(tx: Transaction, { id }: Pick<T, 'id'>): Promise<void> {
    const row = await this.current(tx, id);
    await tx.remove(this.entity, row);
    await this.renumber(tx, await this.group(tx, row));
  }

  /** Every change does this first. Call it earlier to check something that must still hold at the move. */
  takeTurn(tx: Transaction): Promise<void> {
    return tx.takeTurn(`order of ${tx.dataSource.getMetadata(this.entity).tableName}`);
  }

  private async current(tx: Transaction, id: number): Promise<T> {
    await this.takeTurn(tx);
    return (await tx.find(this.entity, { id } as Where<T>, { lock: true })) ?? raise(notFound('Record'));
  }

  private async group(tx: Transaction, like: Partial<T>): Promise<T[]> {
    const where = Object.fromEntries(this.groupedBy.map((key) => [key, like[key] ?? null])) as Where<T>;
    return (await tx.findAll(this.entity, where)).sort((a, b) => a.position - b.position);
  }

  private async renumber(tx: Transaction, rows: T[]): Promise<void> {
    const changes = rows.map((row, index): [T, Partial<T>] => [row, { position: index + 1 } as Partial<T>]);
    await tx.updateAll(this.entity, changes, false);
  }
}

function indexFor({ to, position, before, after }: PlaceInput, others: Placed[], row: Placed): number {
  if ([to, position, before, after].filter((given) => given !== undefined).length !== 1) {
    throw invalid('Give exactly one of to, position, before and after.');
  }
  if (to) return to === 'top' ? 0 : others.length;
  const named = ({ id, public_id }: Placed) => [String(id), public_id ?? ''].includes((before ?? after)!);
  if (position || named(row)) return Math.min((position ?? row.position) - 1, others.length);
  const index = others.findIndex(named);
  if (index < 0) throw unknownReference(before ? 'before' : 'after', 'record in this list');
  return before ? index : index + 1;
}
