import { TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { choicesOf, Chooser, useUrlState } from '@chancery/ui';
const PAUSE_MS = 250;

/** Keeps `search` in the address, once the typing pauses. */
export function SearchBox({ label }: { label: string }) {
  const [{ search = '' }, set] = useUrlState<'search' | 'page'>();
  const send = useDebouncedCallback((text: string) => set({ search: text.trim(), page: null }), PAUSE_MS);
  return (
    <TextInput
      type="search"
      aria-label={label}
      placeholder={label}
      flex="2 1 14rem"
      maxLength={200}
      defaultValue={search}
      onChange={(event) => send(event.currentTarget.value)}
    />
  );
}

interface FilterProps {
  name: string;
  label: string;
  records?: readonly { id: string; name: string }[];
}

/** Keeps one choice in the address. */
export function Filter({ name, label, records }: FilterProps) {
  const [values, set] = useUrlState<string>();
  return (
    <Chooser
      aria-label={label}
      placeholder={label}
      flex="1 1 9rem"
      clearable
      choices={choicesOf(records)}
      value={values[name]}
      onChange={(id) => set({ [name]: id, page: null })}
    />
  );
}
