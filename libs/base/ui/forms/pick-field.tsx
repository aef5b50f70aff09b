import { Checkbox, Radio, Stack, Text, TextInput } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { matchesName } from '../words';
import { useField } from './form';

export interface Pickable {
  value: string;
  label: string;
  about?: string;
}

interface PickProps {
  label: string;
  description?: string;
  choices: readonly Pickable[];
  /** Tick boxes, for a list of values. */
  several?: boolean;
}

const FILTER_FROM = 12;

/** All the choices in sight, so that choosing takes one tap. A long list can be narrowed. */
export function Picks({
  choices,
  several,
  value,
  onChange,
  ...group
}: PickProps & { value: string[]; onChange(value: string[]): void; error?: ReactNode }) {
  const [search, setSearch] = useState('');
  const Input = several ? Checkbox : Radio;
  const shown = choices.filter(
    (choice) => value.includes(choice.value) || matchesName(`${choice.label} ${choice.about ?? ''}`, search),
  );
  const list = (
    <Stack gap="xs" mt="xs">
      {choices.length >= FILTER_FROM && (
        <TextInput
          type="search"
          aria-label={`Narrow the list: ${group.label}`}
          placeholder="Type to narrow the list"
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
        />
      )}
      <div className="picks">
        {shown.map((choice) => (
          <Input
            key={choice.value}
            value={choice.value}
            label={
              <>
                {choice.label}
                {choice.about && <small> {choice.about}</small>}
              </>
            }
          />
        ))}
        {!shown.length && <Text p="sm">Nothing matches.</Text>}
      </div>
    </Stack>
  );
  return several ? (
    <Checkbox.Group {...group} required value={value} onChange={onChange}>
      {list}
    </Checkbox.Group>
  ) : (
    <Radio.Group {...group} required value={value[0] ?? null} onChange={(picked) => onChange([picked])}>
      {list}
    </Radio.Group>
  );
}

/** One of a list, in a form. */
export function PickField({ name, ...props }: Omit<PickProps, 'several'> & { name: string }) {
  const { value, onChange, error } = useField<string | undefined>(name, props);
  return <Picks {...props} error={error} value={value ? [value] : []} onChange={([picked]) => onChange(picked)} />;
}
