import type { ReactNode } from 'react';

export type SortableId = string | number;

/** What the server's move routes take. */
export type Place = { before: SortableId } | { after: SortableId };

export interface SortableListProps<T extends { id: SortableId }> {
  items: readonly T[];
  /** Names an item for its handle and for screen readers. */
  nameOf(item: T): string;
  /** The new order shows at once, and goes back if the promise is rejected. */
  onMove(item: T, place: Place, order: T[]): unknown;
  children(item: T): ReactNode;
}
