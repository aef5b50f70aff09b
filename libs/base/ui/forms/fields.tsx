import {
  Checkbox,
  type CheckboxProps,
  type ComboboxItem,
  type ComboboxParsedItem,
  MultiSelect,
  type MultiSelectProps,
  NumberInput,
  type NumberInputProps,
  PasswordInput,
  type PasswordInputProps,
  Select,
  type SelectProps,
  SimpleGrid,
  TagsInput,
  type TagsInputProps,
  Textarea,
  type TextareaProps,
  TextInput,
  type TextInputProps,
} from '@mantine/core';
import type { ReactNode } from 'react';
import { formatDay } from '../dates';
import { matchesName } from '../words';
import { useField } from './form';

type Named<Props> = Props & { name: string; label: string };

function useText({ name, label, type }: Named<{ type?: string }>) {
  const words = type === 'date' ? formatDay : undefined;
  const { value, onChange, error } = useField<string | null | undefined>(name, { label, words });
  return {
    value: value ?? '',
    error,
    onChange: (event: { currentTarget: { value: string } }) => onChange(event.currentTarget.value),
  };
}

export const TextField = (props: Named<TextInputProps>) => <TextInput {...props} {...useText(props)} />;

export const ProseField = (props: Named<TextareaProps>) => (
  <Textarea autosize minRows={2} {...props} {...useText(props)} />
);

/** The browser's own picker, which is the best one on a phone. Its value is a day, `YYYY-MM-DD`, in no zone. */
export const DayField = (props: Named<TextInputProps>) => <TextField type="date" {...props} />;

export function PasswordField(props: Named<PasswordInputProps>) {
  return (
    <PasswordInput
      visibilityToggleButtonProps={{ 'aria-label': 'Show what is typed' }}
      {...props}
      {...useText(props)}
    />
  );
}

export function NumberField(props: Named<NumberInputProps>) {
  const { value, onChange, error } = useField<number | null | undefined>(props.name, props);
  const change = (next: number | string) => onChange(next === '' ? null : Number(next));
  return (
    <NumberInput
      hideControls
      allowDecimal={false}
      allowNegative={false}
      {...props}
      value={value ?? ''}
      onChange={change}
      error={error}
    />
  );
}

export function CheckField(props: Named<CheckboxProps>) {
  const { value, onChange, error } = useField<boolean | undefined>(props.name, props);
  return (
    <Checkbox
      {...props}
      checked={value ?? false}
      onChange={(event) => onChange(event.currentTarget.checked)}
      error={error}
    />
  );
}

/** A list of short texts, each entered with Enter or a comma. */
export function TagsField(props: Named<TagsInputProps>) {
  return <TagsInput {...props} {...useField<string[]>(props.name, props)} />;
}

export type Choice<V> = { value: V; label: string; disabled?: boolean };

export const choicesOf = <V,>(records: readonly { id: V; name: string }[] = []): Choice<V>[] =>
  records.map(({ id, name }) => ({ value: id, label: name }));

interface Choosing<V> {
  choices: readonly (Choice<V> | (V & string))[];
}

function useChoices<V>(given: Choosing<V>['choices']) {
  const choices = given.map((choice) => (typeof choice === 'string' ? { value: choice as V, label: choice } : choice));
  return {
    valueOf: (text: string | null) => choices.find(({ value }) => String(value) === text)?.value ?? null,
    shared: {
      data: choices.map((choice) => ({ ...choice, value: String(choice.value) })),
      searchable: choices.length > 8,
      nothingFoundMessage: 'Nothing matches',
      clearButtonProps: { 'aria-label': 'Clear' },
      filter: ({ options, search }: { options: ComboboxParsedItem[]; search: string }) =>
        options.filter((option) => matchesName((option as ComboboxItem).label, search)),
    },
  };
}

export type ChooserProps<V> = Omit<SelectProps, 'value' | 'onChange' | 'data'> & {
  value: V | null | undefined;
  onChange(value: V | null): void;
};

/** One of a list, outside a form. Values keep their type. */
export function Chooser<V>({ choices, value, onChange, ...props }: ChooserProps<V> & Choosing<V>) {
  const { shared, valueOf } = useChoices(choices);
  const text = value === null || value === undefined || value === '' ? null : String(value);
  return (
    <Select allowDeselect={false} {...shared} {...props} value={text} onChange={(next) => onChange(valueOf(next))} />
  );
}

export type ChoiceFieldProps = Named<Omit<SelectProps, 'value' | 'onChange' | 'data'>>;

/** The labels of one or several chosen values. */
export const labelsIn =
  <V,>(choices: Choosing<V>['choices']) =>
  (chosen: unknown): string =>
    [chosen]
      .flat()
      .map((value) => (choices as Choice<V>[]).find((choice) => choice.value === value)?.label ?? String(value))
      .join(', ');

export function ChoiceField<V>({ name, ...props }: ChoiceFieldProps & Choosing<V>) {
  return <Chooser {...props} {...useField<V | null>(name, { label: props.label, words: labelsIn(props.choices) })} />;
}

export function ChoicesField<V>({ name, choices, ...props }: Named<MultiSelectProps> & Choosing<V>) {
  const { value, onChange, error } = useField<V[]>(name, { label: props.label, words: labelsIn(choices) });
  const { shared, valueOf } = useChoices(choices);
  const change = (texts: string[]) => onChange(texts.map(valueOf).filter((chosen) => chosen !== null));
  return (
    <MultiSelect hidePickedOptions {...shared} {...props} value={value.map(String)} onChange={change} error={error} />
  );
}

/** Fields side by side, and stacked on a phone. */
export function FieldRow({ columns = 2, children }: { columns?: number; children: ReactNode }) {
  return (
    <SimpleGrid cols={{ base: 1, xs: columns }} style={{ alignItems: 'start' }}>
      {children}
    </SimpleGrid>
  );
}

/** The named values of a record, as a form's starting values. */
export function valuesOf<T extends object, K extends keyof T>(record: T, names: readonly K[]): NoInfer<Pick<T, K>> {
  return Object.fromEntries(names.map((name) => [name, record[name]])) as Pick<T, K>;
}
