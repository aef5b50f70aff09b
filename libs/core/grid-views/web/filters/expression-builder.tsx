import { Button, CloseButton, Group, NativeSelect, Stack, TextInput } from '@mantine/core';
import { isDated, isNumeric } from '../cell';
import type { Column, Condition, GridState } from '../grid-state';
import {
  columnNamed,
  type ConditionGroup,
  type Expression,
  isWholeJson,
  operatorWords,
  pathKey,
  rootOf,
} from './conditions';
import { ValueInput } from './value-input';

const MOST_LEVELS = 10;

/** The condition that people most often want on a column. */
export function conditionOn(column: Column): Condition {
  const usual = isDated(column)
    ? 'dateRange'
    : column.has_options
      ? column.operators.includes('within')
        ? 'within'
        : 'in'
      : isNumeric(column) || column.type === 'boolean'
        ? 'eq'
        : 'contains';
  return { field: column.key, operator: usual };
}

export const filterable = (state: GridState) => state.columns.filter(({ operators }) => operators.length);

const shapeOf = (operator: string) =>
  ({ in: 'list', notIn: 'list', within: 'list', eq: 'one', neq: 'one', dateRange: 'range' })[operator] ?? 'typed';

interface Editing<T> {
  state: GridState;
  node: T;
  onChange(node: T): void;
}

function ConditionEditor({ state, node, onChange }: Editing<Condition>) {
  const column = columnNamed(state, node.field);
  const listed = state.columns.includes(column) ? column : columnNamed(state, rootOf(node.field));
  // Without a list to choose from, a relation is found by its name, since nobody knows ids.
  const byName = column.type === 'relation' && !column.has_options;
  const operators = column.operators.filter(
    (operator) => operator === node.operator || !byName || shapeOf(operator) === 'typed',
  );
  return (
    <Group gap={6} flex={1} align="flex-start">
      <NativeSelect
        aria-label="Column"
        flex="1 1 8rem"
        value={listed.key}
        data={filterable(state).map(({ key, label }) => ({ value: key, label }))}
        onChange={(event) => onChange(conditionOn(columnNamed(state, event.currentTarget.value)))}
      />
      {isWholeJson(listed) && (
        <TextInput
          aria-label="Path"
          flex="1 1 8rem"
          placeholder="$.ranks[*].name"
          defaultValue={node.field.slice(listed.key.length).replace(/^./, '$$$&')}
          onChange={(event) => onChange({ ...node, field: pathKey(listed.key, event.currentTarget.value) })}
        />
      )}
      <NativeSelect
        aria-label="Test"
        flex="1 1 7rem"
        value={node.operator}
        data={operators.map((value) => ({ value, label: operatorWords(column, value) }))}
        onChange={({ currentTarget: { value: operator } }) =>
          onChange({ ...node, operator, value: shapeOf(operator) === shapeOf(node.operator) ? node.value : undefined })
        }
      />
      <ValueInput
        key={listed.key}
        state={state}
        column={column}
        operator={node.operator}
        label="Value"
        value={node.value}
        onChange={(value) => onChange({ ...node, value })}
      />
    </Group>
  );
}

export function GroupEditor({ state, node, onChange, level = 1 }: Editing<ConditionGroup> & { level?: number }) {
  const { conditions } = node;
  const set = (next: Expression[]) => onChange({ ...node, conditions: next });
  const fresh = conditionOn(filterable(state)[0]!);
  return (
    <Stack
      gap="sm"
      flex={1}
      miw={0}
      className={level > 1 ? 'grid-group' : undefined}
      role="group"
      aria-label={`Conditions, level ${level}`}
    >
      <NativeSelect
        aria-label="Match"
        w="fit-content"
        size="xs"
        value={node.type}
        data={[
          { value: 'AND', label: 'All of these must hold' },
          { value: 'OR', label: 'Any of these may hold' },
        ]}
        onChange={(event) => onChange({ ...node, type: event.currentTarget.value as ConditionGroup['type'] })}
      />
      {conditions.map((inner, index) => {
        const replace = (next: Expression) => set(conditions.with(index, next));
        return (
          <Group key={`${index} of ${conditions.length}`} gap={4} wrap="nowrap" align="flex-start">
            {'field' in inner ? (
              <ConditionEditor state={state} node={inner} onChange={replace} />
            ) : (
              <GroupEditor state={state} node={inner} onChange={replace} level={level + 1} />
            )}
            <CloseButton
              mt={4}
              aria-label={`Remove the ${'field' in inner ? 'condition' : 'group'}`}
              onClick={() => set(conditions.toSpliced(index, 1))}
            />
          </Group>
        );
      })}
      <Group gap="xs">
        <Button variant="light" size="xs" onClick={() => set([...conditions, fresh])}>
          Add a condition
        </Button>
        {level < MOST_LEVELS && (
          <Button
            variant="subtle"
            size="xs"
            onClick={() => set([...conditions, { type: node.type === 'AND' ? 'OR' : 'AND', conditions: [fresh] }])}
          >
            Add a group
          </Button>
        )}
      </Group>
    </Stack>
  );
}
