import { Button, Group, Pill } from '@mantine/core';
import { IconLock } from '@tabler/icons-react';
import { count, formatDay } from '@chancery/ui';
import type { Condition, GridState } from '../grid-state';
import type { GridParts } from '../use-grid';
import { columnNamed, conditionsOf, type Expression, operatorWords, useOptions } from './conditions';

function Words({ state, condition: { field, operator, value } }: { state: GridState; condition: Condition }) {
  const column = columnNamed(state, field);
  const options = useOptions(state, column);
  const values = [value ?? []].flat().map((one) => {
    const text = String(one ?? '');
    return (
      options?.find((option) => option.value === text)?.label ??
      (/^\d{4}-\d\d-\d\d$/.test(text) ? formatDay(text) : text)
    );
  });
  if (operator === 'dateRange') {
    const [from, to] = values;
    return [column.label, from && `from ${from}`, to && `to ${to}`].filter(Boolean).join(' ');
  }
  return `${column.label} ${operatorWords(column, { in: 'eq', notIn: 'neq' }[operator] ?? operator)} ${values.join(' or ')}`.trim();
}

const sizeOf = (node: Expression): number =>
  'field' in node ? 1 : node.conditions.reduce((sum, inner) => sum + sizeOf(inner), 0);

export function FilterWords({ state, node }: { state: GridState; node: Expression }) {
  if ('field' in node) return <Words state={state} condition={node} />;
  return `${node.type === 'OR' ? 'Any' : 'All'} of ${count(sizeOf(node), 'condition')}`;
}

export function FilterPills({ state, control }: GridParts) {
  const conditions = conditionsOf(state);
  // A page's own lock, such as the member whose page it is, goes without saying.
  const locked = state.locked_filters.filter(({ field }) => state.columns.some(({ key }) => key === field));
  if (!conditions.length && !locked.length) return null;
  return (
    <Group gap={6}>
      {locked.map((condition, index) => (
        <Pill key={index} size="md">
          <IconLock size={12} role="img" aria-label="Locked" /> <Words state={state} condition={condition} />
        </Pill>
      ))}
      {conditions.map((node, index) => (
        <Pill
          key={index}
          size="md"
          withRemoveButton
          onRemove={() => control.filterBy(conditions.toSpliced(index, 1))}
          removeButtonProps={{
            'aria-label': `Remove the filter on ${'field' in node ? columnNamed(state, node.field).label : 'a group'}`,
            'aria-hidden': false,
            tabIndex: 0,
          }}
        >
          <FilterWords state={state} node={node} />
        </Pill>
      ))}
      {conditions.length > 1 && (
        <Button variant="subtle" size="compact-xs" h={25} onClick={() => control.filterBy([])}>
          Clear all
        </Button>
      )}
    </Group>
  );
}
