import { ActionIcon, Button, Fieldset, Group, Input, Stack, TextInput } from '@mantine/core';
import { IconArrowUp, IconX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { useField } from '@chancery/ui';

interface OrderedProps<T> {
  items: T[];
  onChange(items: T[]): void;
  nameOf(item: T): string;
  blank: T;
  add: string;
  children(item: T, change: (item: T) => void, buttons: ReactNode, index: number): ReactNode;
}

function Ordered<T>({ items, onChange, nameOf, blank, add, children }: OrderedProps<T>) {
  const swap = (a: number, b: number) => onChange(items.with(a, items[b]!).with(b, items[a]!));
  const buttonsOf = (item: T, at: number) =>
    (
      [
        [`Move ${nameOf(item)} up`, IconArrowUp, at > 0 && (() => swap(at, at - 1))],

        [`Remove ${nameOf(item)}`, IconX, () => onChange(items.toSpliced(at, 1))],
      ] as const
    ).map(([label, Icon, press], index) => (
      <ActionIcon
        key={index}
        variant="subtle"
        size={44}
        aria-label={label}
        disabled={!press}
        onClick={press || undefined}
      >
        <Icon size={18} aria-hidden />
      </ActionIcon>
    ));
  return (
    <Stack gap={6} mt={6}>
      {items.map((item, at) => (
        <div key={at}>{children(item, (next) => onChange(items.with(at, next)), buttonsOf(item, at), at)}</div>
      ))}
      <Button variant="default" w="fit-content" onClick={() => onChange([...items, blank])}>
        {add}
      </Button>
    </Stack>
  );
}

function Line({
  label,
  value,
  onChange,
  buttons,
}: {
  label: string;
  value: string;
  onChange(value: string): void;
  buttons: ReactNode;
}) {
  return (
    <Group gap={0} wrap="nowrap">
      <TextInput
        flex={1}
        mr={4}
        aria-label={label}
        value={value}
        onChange={(event) => onChange(event.currentTarget.value)}
      />
      {buttons}
    </Group>
  );
}

function Names({ label, ...list }: { label: string; add: string; items: string[]; onChange(items: string[]): void }) {
  return (
    <Ordered {...list} nameOf={(name) => name || 'the empty line'} blank="">
      {(name, change, buttons, index) => (
        <Line label={`${label} ${index + 1}`} value={name} onChange={change} buttons={buttons} />
      )}
    </Ordered>
  );
}

interface EditorProps {
  name: string;
  label: string;
  description: string;
}

export function ListEditor({ name, label, description }: EditorProps) {
  const { value, onChange, error } = useField<string[]>(name, { label });
  return (
    <Input.Wrapper label={label} labelElement="div" description={description} error={error}>
      <Names label={label} add="Add one" items={value} onChange={onChange} />
    </Input.Wrapper>
  );
}

interface Grouped {
  group: string;
  states: string[];
}

const inWords = (groups: Grouped[]) => groups.map(({ group, states }) => `${group}: ${states.join(', ')}`).join('; ');

export function GroupsEditor({ name, label, description }: EditorProps) {
  const { value, onChange, error } = useField<Grouped[]>(name, { label, words: inWords });
  return (
    <Input.Wrapper label={label} labelElement="div" description={description} error={error}>
      <Ordered
        items={value}
        onChange={onChange}
        nameOf={({ group }) => `the group ${group}`}
        blank={{ group: '', states: [''] }}
        add="Add a group"
      >
        {({ group, states }, change, buttons, index) => (
          <Fieldset legend={`Group ${index + 1}`} p="xs">
            <Line
              label={`Name of group ${index + 1}`}
              value={group}
              onChange={(next) => change({ group: next, states })}
              buttons={buttons}
            />
            <Stack pl="md">
              <Names
                label={`${group}, column`}
                add="Add a column"
                items={states}
                onChange={(next) => change({ group, states: next })}
              />
            </Stack>
          </Fieldset>
        )}
      </Ordered>
    </Input.Wrapper>
  );
}
