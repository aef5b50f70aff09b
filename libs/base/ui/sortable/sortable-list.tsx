import { lazy, type ReactNode, Suspense } from 'react';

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

const Draggable = lazy(() => import('./draggable-list')) as <T extends { id: SortableId }>(
  props: SortableListProps<T>,
) => ReactNode;

/** A list that is put in order by dragging, by the keyboard or with buttons. Its library loads on first use. */
export function SortableList<T extends { id: SortableId }>(props: SortableListProps<T>) {
  return (
    <Suspense fallback={<div aria-busy />}>
      <Draggable {...props} />
    </Suspense>
  );
}
