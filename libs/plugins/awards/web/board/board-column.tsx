import { useDroppable } from '@dnd-kit/core';
import { SortableContext, useSortable, verticalListSortingStrategy } from '@dnd-kit/sortable';
import { ActionIcon, Box, Menu, Text, Title } from '@mantine/core';
import { IconDots, IconGripVertical } from '@tabler/icons-react';
import type { Schemas } from '@chancery/api-client';
import { count, StatusBadge, TextLink } from '@chancery/ui';

export type Card = Schemas['BoardCard'];
export type Column = Schemas['BoardColumn'];

/** Without a place, the reader is asked for a state. */
export type Move = (card: Card, from: Column, place?: Schemas['PlaceInput']) => void;

const QUIET = { variant: 'subtle', color: 'gray' };

export function CardText({ card }: { card: Card }) {
  return (
    <Box flex={1} miw={0} px={4}>
      <TextLink to={`/awards/recommendations/${card.id}`} size="sm" fw={600} display="block" py={2}>
        {card.nominee_name}
      </TextLink>
      <Text size="xs" c="dimmed">
        {[card.award_name, card.ids.length > 1 && count(card.ids.length, 'recommendation'), card.occasion]
          .filter(Boolean)
          .join(' · ')}{' '}
      </Text>
      {card.step && (
        <StatusBadge
          status={`${card.blocked_reason ? 'Blocked at' : 'Waiting for'} “${card.step}”`}
          tone={card.blocked_reason ? 'bad' : 'waiting'}
        />
      )}
    </Box>
  );
}

function BoardCard({ card, column, move }: { card: Card; column: Column; move: Move }) {
  const { attributes, listeners, setNodeRef, setActivatorNodeRef, transform, transition, isDragging } = useSortable({
    id: card.id,
    disabled: { draggable: !card.movable },
  });
  const index = column.cards.indexOf(card);
  const [above, below] = [column.cards[index - 1], column.cards[index + 1]];
  const style = {
    transform: transform ? `translateY(${transform.y}px)` : undefined,
    transition,
    opacity: isDragging ? 0.4 : undefined,
  };
  return (
    <li ref={setNodeRef} className="sheet board-card" data-ids={card.ids.join(' ')} style={style}>
      {card.movable && (
        <ActionIcon
          {...QUIET}
          ref={setActivatorNodeRef}
          {...attributes}
          {...listeners}
          aria-label={`Drag ${card.nominee_name}`}
          style={{ cursor: 'grab', touchAction: 'none' }}
        >
          <IconGripVertical size={16} />
        </ActionIcon>
      )}
      <CardText card={card} />
      {card.movable && (
        <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
          <Menu.Target>
            <ActionIcon {...QUIET} aria-label={`Move ${card.nominee_name}`}>
              <IconDots size={16} />
            </ActionIcon>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item onClick={() => move(card, column)}>To another state…</Menu.Item>
            <Menu.Item disabled={!above} onClick={() => move(card, column, { to: 'top' })}>
              To the top
            </Menu.Item>
            <Menu.Item disabled={!above} onClick={() => move(card, column, { before: above?.id })}>
              Up
            </Menu.Item>
            <Menu.Item disabled={!below} onClick={() => move(card, column, { after: below?.id })}>
              Down
            </Menu.Item>
          </Menu.Dropdown>
        </Menu>
      )}
    </li>
  );
}

export const columnId = ({ state }: Column) => `column ${state}`;

export function BoardColumn({ column, move }: { column: Column; move: Move }) {
  const { setNodeRef, over } = useDroppable({ id: columnId(column) });
  const isOver = over?.id === columnId(column) || column.cards.some(({ id }) => id === over?.id);
  return (
    <section ref={setNodeRef} className="board-column" aria-label={column.state} data-over={isOver || undefined}>
      <Text size="xs" c="dimmed">
        {column.group}
      </Text>
      <Title order={2} fz="md">
        {column.state} ({column.total})
      </Title>
      <SortableContext items={column.cards} strategy={verticalListSortingStrategy}>
        <ol>
          {column.cards.map((card) => (
            <BoardCard key={card.id} card={card} column={column} move={move} />
          ))}
        </ol>
      </SortableContext>
      {column.total > column.cards.length && (
        <Text size="xs" c="dimmed" mt="xs">
          The rest are in the list of recommendations.
        </Text>
      )}
    </section>
  );
}
