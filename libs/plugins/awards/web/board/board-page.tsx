import {
  closestCorners,
  type CollisionDetection,
  DndContext,
  type DragEndEvent,
  DragOverlay,
  KeyboardSensor,
  PointerSensor,
  pointerWithin,
  type UniqueIdentifier,
  useSensor,
  useSensors,
} from '@dnd-kit/core';
import { sortableKeyboardCoordinates } from '@dnd-kit/sortable';
import { Group } from '@mantine/core';
import { useInterval } from '@mantine/hooks';
import { notifications } from '@mantine/notifications';
import { useState } from 'react';
import { api, type Schemas, useApi, useCommand } from '@chancery/api-client';
import { DialogContext, Loaded, Page, useKeptFocus, useUrlState, valuesOf } from '@chancery/ui';
import { Filter, SearchBox } from '../search-box';
import { StateDialog } from '../state-dialog';
import { BoardColumn, type Card, CardText, type Column, columnId, type Move } from './board-column';
import './board.css';

type Change = Schemas['BulkStateInput'];

const REFRESH = 15_000;

// The keyboard has no pointer.
const detect: CollisionDetection = (state) => (state.pointerCoordinates ? pointerWithin(state) : closestCorners(state));

function Board({ columns, refresh }: { columns: Column[]; refresh(): Promise<unknown> }) {
  const sensors = useSensors(
    useSensor(PointerSensor),
    useSensor(KeyboardSensor, { coordinateGetter: sortableKeyboardCoordinates, scrollBehavior: 'auto' }),
  );
  const keepFocus = useKeptFocus();
  const [dragged, setDragged] = useState<Card>();
  const [asking, setAsking] = useState<{
    title: string;
    change: Change;
    about: Pick<Card, 'award_id' | 'member_id'>;
  }>();
  const command = useCommand((body: Change) => api.post('/awards/recommendations/state', { body }).finally(refresh));
  // Others move cards too. A board that changed under a drag would move the target.
  useInterval(() => void (dragged ?? refresh()), REFRESH, { autoInvoke: true });

  const columnOf = (id?: UniqueIdentifier) =>
    columns.find((column) => columnId(column) === id || column.cards.some((card) => card.id === id));
  const cardOf = (id?: UniqueIdentifier) => columnOf(id)?.cards.find((card) => card.id === id);

  function moveTo(card: Card, from: Column, to?: Column, place?: Change['place']) {
    // By any of its ids, since a card joins its like in the column where it lands.
    keepFocus(`[data-ids~="${card.ids[0]}"] button`);
    const change = { ids: card.ids, from_state: from.state, state: to?.state ?? '', place };
    if (!to || (to !== from && to.needs))
      return setAsking({
        title: `Move ${card.nominee_name}`,
        change: { ...change, occasion: card.occasion ?? undefined },
        about: valuesOf(card, ['award_id', 'member_id']),
      });
    command.mutate(change, { onError: ({ message }) => notifications.show({ color: 'red', message }) });
  }
  const move: Move = (card, from, place) => moveTo(card, from, place && from, place);

  function drop({ active, over }: DragEndEvent) {
    setDragged(undefined);
    const [card, from, to, target] = [cardOf(active.id), columnOf(active.id), columnOf(over?.id), cardOf(over?.id)];
    if (!card || !from || !to || target === card) return;
    const downward = to === from && target && from.cards.indexOf(target) > from.cards.indexOf(card);
    moveTo(card, from, to, target ? { [downward ? 'after' : 'before']: target.id } : { to: 'bottom' });
  }

  const describe = (id?: UniqueIdentifier) => {
    const [column, card] = [columnOf(id), cardOf(id)];
    return column && `${column.state}, ${card ? `place ${column.cards.indexOf(card) + 1}` : 'at the bottom'}.`;
  };
  return (
    <DndContext
      sensors={sensors}
      collisionDetection={detect}
      onDragStart={({ active }) => setDragged(cardOf(active.id))}
      onDragCancel={() => setDragged(undefined)}
      onDragEnd={drop}
      accessibility={{
        announcements: {
          onDragStart: ({ active }) => `Picked up ${cardOf(active.id)?.nominee_name}.`,
          onDragOver: ({ over }) => describe(over?.id),
          onDragEnd: ({ over }) => (over ? `Dropped in ${describe(over.id)}` : 'Not moved.'),
          onDragCancel: () => 'Not moved.',
        },
      }}
    >
      <div className="board" tabIndex={0} role="group" aria-label="The board" aria-busy={command.isPending}>
        {columns.map((column) => (
          <BoardColumn key={column.state} column={column} move={move} />
        ))}
      </div>
      <DragOverlay dropAnimation={null}>
        {dragged && (
          <div className="sheet board-card">
            <CardText card={dragged} />
          </div>
        )}
      </DragOverlay>
      {asking && (
        <DialogContext value={() => setAsking(undefined)}>
          <StateDialog {...asking} />
        </DialogContext>
      )}
    </DndContext>
  );
}

export default function BoardPage() {
  const [address] = useUrlState<'search' | 'award_id' | 'level_id' | 'domain_id' | 'branch_id'>();
  const query = valuesOf(address, ['search', 'award_id', 'level_id', 'domain_id', 'branch_id']);
  const board = useApi('/awards/board', { query }, { keepPrevious: true });
  const awards = useApi('/awards/awards', { query: { limit: 1000 } }).data ?? [];
  const those = (key: 'level' | 'domain' | 'branch') => [
    ...new Map(awards.map((award) => [award[key].id, award[key]])).values(),
  ];
  return (
    <Page
      title="Recommendation board"
      about="Drag a card by its handle to rank it or change its state. With a keyboard: Space, the arrows, Space."
    >
      <Group gap="xs">
        <SearchBox label="Search the board" />
        <Filter name="award_id" label="Any award" records={awards} />
        <Filter name="level_id" label="Any level" records={those('level')} />
        <Filter name="domain_id" label="Any domain" records={those('domain')} />
        <Filter name="branch_id" label="Any branch" records={those('branch')} />
      </Group>
      <Loaded query={board}>{(columns) => <Board columns={columns} refresh={board.refetch} />}</Loaded>
    </Page>
  );
}
