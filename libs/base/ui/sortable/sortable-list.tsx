import { lazy, type ReactNode, Suspense } from 'react';
import type { SortableId, SortableListProps } from './sortable-props';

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
