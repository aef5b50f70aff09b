import { ActionIcon, Group, MultiSelect, NumberInput, TagsInput, TextInput } from '@mantine/core';
import { IconCalendar, IconCalendarTime } from '@tabler/icons-react';
import { Chooser, matchesName } from '@chancery/ui';
import { isDated, isNumeric } from '../cell';
import type { Column, GridState } from '../grid-state';
import { useOptions } from './conditions';

interface Editing {
  label: string;
  value: unknown;
  onChange(value: unknown): void;
}

/** A fixed day, or a number of days from whichever day the list is opened. */
function DayInput({ label, value, onChange }: Editing) {
  const text = String(value ?? '');
  const relative = text.startsWith('today');
  const Icon = relative ? IconCalendar : IconCalendarTime;
  return (
    <Group gap={4} wrap="nowrap" flex="1 1 11rem">
      {relative ? (
        <NumberInput
          flex={1}
          aria-label={`${label}, in days from today`}
          hideControls
          allowDecimal={false}
          suffix=" days from today"
          defaultValue={Number(text.slice(5))}
          onChange={(days) => onChange(Number(days) ? `today${Number(days) > 0 ? '+' : ''}${days}` : 'today')}
        />
      ) : (
        <TextInput
          flex={1}
          type="date"
          aria-label={label}
          value={text}
          onChange={(event) => onChange(event.currentTarget.value || null)}
        />
      )}
      <ActionIcon
        variant="default"
        size={36}
        title={relative ? 'Use a fixed date' : 'Count from today'}
        aria-label={`${label}: ${relative ? 'use a fixed date' : 'count from today'}`}
        onClick={() => onChange(relative ? null : 'today')}
      >
        <Icon size={16} />
      </ActionIcon>
    </Group>
  );
}

export function ValueInput({
  state,
  column,
  operator,
  ...editing
}: Editing & { state: GridState; column: Column; operator: string }) {
  const { label, value, onChange } = editing;
  const options = useOptions(state, column);
  const shared = { 'aria-label': label, flex: '2 1 11rem' };
  if (operator === 'isNull' || operator === 'isNotNull') return null;
  if (operator === 'dateRange') {
    const [from = null, to = null] = (value ?? []) as unknown[];
    return (
      <Group gap={6} flex="2 1 24rem">
        <DayInput label="From" value={from} onChange={(day) => onChange([day, to])} />
        <DayInput label="To" value={to} onChange={(day) => onChange([from, day])} />
      </Group>
    );
  }
  if (['in', 'notIn', 'within'].includes(operator)) {
    const values = [value ?? []].flat().map(String);
    return options ? (
      <MultiSelect
        {...shared}
        searchable
        hidePickedOptions
        data={options}
        value={values}
        onChange={onChange}
        filter={({ options: all, search }) =>
          all.filter((option) => 'label' in option && matchesName(option.label, search))
        }
      />
    ) : (
      <TagsInput {...shared} placeholder="Press Enter after each" value={values} onChange={onChange} />
    );
  }
  if (options && (operator === 'eq' || operator === 'neq'))
    return <Chooser {...shared} choices={options} value={value as string} onChange={onChange} />;
  if (isDated(column)) return <DayInput {...editing} />;
  return (
    <TextInput
      {...shared}
      inputMode={isNumeric(column) ? 'decimal' : undefined}
      value={String(value ?? '')}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}
