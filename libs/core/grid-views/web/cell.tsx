import { Anchor, Group } from '@mantine/core';
import { IconCheck } from '@tabler/icons-react';
import { formatDay, StatusBadge, useDates } from '@chancery/ui';
import type { GridRow } from './grid-props';
import type { Column } from './grid-state';

export const isNumeric = ({ type }: Column) => type === 'integer' || type === 'number';
export const isDated = ({ type }: Column) => ['date', 'datetime', 'start', 'end'].includes(type);

export const alignmentOf = (column: Column) => column.align ?? (isNumeric(column) ? 'right' : undefined);

/** A value as its column's type shows it. */
export function CellValue({ column, row, linked }: { column: Column; row: GridRow; linked: boolean }) {
  const dates = useDates();
  const value = row[column.name_key ?? column.key];
  if (value === null || value === undefined) return column.type === 'end' ? 'No end' : null;
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value);
  switch (column.type) {
    case 'boolean':
      return value ? (
        <Group component="span" gap={4} wrap="nowrap" c="var(--good)">
          <IconCheck size={15} aria-hidden />
          Yes
        </Group>
      ) : (
        'No'
      );
    case 'badge':
      return <StatusBadge status={text} />;
    case 'email':
      return linked ? (
        text
      ) : (
        <Anchor inherit href={`mailto:${encodeURIComponent(text).replace('%40', '@')}`}>
          {text}
        </Anchor>
      );
    case 'date':
      return formatDay(text);
    case 'datetime':
      return dates.moment(text);
    case 'start':
    case 'end':
      return dates[column.type](text);
    default:
      return text === '{}' ? null : text;
  }
}
