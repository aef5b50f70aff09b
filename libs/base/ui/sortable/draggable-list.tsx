import { closestCenter, DndContext, KeyboardSensor, PointerSensor, useSensor, useSensors } from '@dnd-kit/core';
import {
  arrayMove,
  SortableContext,
  sortableKeyboardCoordinates,
  useSortable,
  verticalListSortingStrategy,
} from '@dnd-kit/sortable';
import { ActionIcon, Box, Group, Stack } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconArrowDown, IconArrowUp, IconGripVertical } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import type { SortableId, SortableListProps } from './sortable-props';
import { useKeptFocus } from './use-kept-focus';

const QUIET = { variant: 'subtle', color: 'gray' };

function Item({
  id,
  name,
  step,
  children,
}: {
  id: SortableId;
  name: string;
  step(by: number): void;
  children: ReactNode;
}) {
  const { attributes, listeners, setNodeRef, setActivatorNodeRef, transform, transition, isDragging } = useSortable({
    id,
  });
  const style = {
    transform: transform ? `translateY(${transform.y}px)` : undefined,
    transition,
    zIndex: isDragging ? 1 : undefined,
  };
  return (
    <Group
      component="li"
      data-item={id}
      ref={setNodeRef}
      className="sheet"
      pos="relative"
      p={4}
      gap={4}
      wrap="nowrap"
      style={style}
    >
      <ActionIcon
        {...QUIET}
        ref={setActivatorNodeRef}
        {...attributes}
        {...listeners}
        aria-label={`Drag ${name}`}
        style={{ cursor: 'grab', touchAction: 'none' }}
      >
        <IconGripVertical size={16} />
      </ActionIcon>
      <Box flex={1} miw={0}>
        {children}
      </Box>
      <ActionIcon {...QUIET} aria-label={`Move ${name} up`} onClick={() => step(-1)}>
        <IconArrowUp size={16} />
      </ActionIcon>
      <ActionIcon {...QUIET} aria-label={`Move ${name} down`} onClick={() => step(1)}>
        <IconArrowDown size={16} />
      </ActionIcon>
    </Group>
  );
}

export default function DraggableList<T extends { id: SortableId }>({
  items,
  nameOf,
  onMove,
  children,
}: SortableListProps<T>) {
  const sensors = useSensors(
    useSensor(PointerSensor),
    useSensor(KeyboardSensor, { coordinateGetter: sortableKeyboardCoordinates }),
  );
  // The order just chosen stands in until the items themselves change.
  const [hoped, setHoped] = useState<{ of: readonly T[]; order: T[] }>();
  const keepFocus = useKeptFocus();
  const shown = hoped?.of === items ? hoped.order : [...items];
  const indexOf = (id?: SortableId) => shown.findIndex((item) => item.id === id);
  const named = (id: SortableId) => nameOf(shown[indexOf(id)]!);

  async function move(from: number, to: number) {
    const target = shown[to];
    if (!target || from === to) return;
    const order = arrayMove(shown, from, to);
    const control = CSS.escape(document.activeElement?.ariaLabel ?? '');
    keepFocus(`[data-item="${CSS.escape(String(shown[from]!.id))}"] [aria-label="${control}"]`);
    setHoped({ of: items, order });
    try {
      await onMove(shown[from]!, to < from ? { before: target.id } : { after: target.id }, order);
    } catch (error) {
      setHoped(undefined);
      notifications.show({ color: 'red', message: (error as Error).message });
    }
  }

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={closestCenter}
      onDragEnd={({ active, over }) => void move(indexOf(active.id), indexOf(over?.id))}
      accessibility={{
        announcements: {
          onDragStart: ({ active }) => `Picked up ${named(active.id)}.`,
          onDragOver: ({ over }) => (over ? `Place ${indexOf(over.id) + 1} of ${shown.length}.` : undefined),
          onDragEnd: ({ active }) => `Dropped ${named(active.id)}.`,
          onDragCancel: ({ active }) => `${named(active.id)} stays where it was.`,
        },
      }}
    >
      <SortableContext items={shown} strategy={verticalListSortingStrategy}>
        <Stack component="ol" gap={4} m={0} p={0}>
          {shown.map((item, index) => (
            <Item key={item.id} id={item.id} name={nameOf(item)} step={(by) => void move(index, index + by)}>
              {children(item)}
            </Item>
          ))}
        </Stack>
      </SortableContext>
    </DndContext>
  );
}
