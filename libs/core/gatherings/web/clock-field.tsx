import { Group, Input, TextInput } from '@mantine/core';
import { useField } from '@chancery/ui';

interface ClockFieldProps {
  name: string;
  label: string;
  description?: string;
  required?: boolean;
}

/** A day, and a time if there is one. Its value is `2027-03-13` or `2027-03-13T09:00`, and `T09:00` while the day is empty. */
export function ClockField({ name, label, description, required }: ClockFieldProps) {
  const { value, onChange, error } = useField<string | null>(name, { label, words: (text) => text.replace('T', ' ') });
  const [day = '', time = ''] = (value ?? '').split('T');
  const change = (newDay: string, newTime: string) => onChange(newTime ? `${newDay}T${newTime}` : newDay);
  return (
    <Input.Wrapper role="group" aria-label={label} {...{ label, description, required, error }} labelElement="div">
      <Group gap="xs" wrap="nowrap" mt={2} mb={error ? 4 : 0}>
        <TextInput
          type="date"
          flex={3}
          miw={0}
          aria-label={`${label}: day`}
          error={Boolean(error)}
          value={day}
          onChange={(event) => change(event.currentTarget.value, time)}
        />
        <TextInput
          type="time"
          flex={2}
          miw={0}
          aria-label={`${label}: time`}
          value={time}
          onChange={(event) => change(day, event.currentTarget.value)}
        />
      </Group>
    </Input.Wrapper>
  );
}

/** An end that has only a time is on the start's day. */
export const endOn = (start: string, end?: string | null): string | null =>
  end?.startsWith('T') ? start.slice(0, 10) + end : end || null;
