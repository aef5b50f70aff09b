import { useDebouncedValue } from '@mantine/hooks';
import { Spotlight, spotlight } from '@mantine/spotlight';
import { type KeyboardEvent, useEffect, useState } from 'react';
import { useNavigate } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import { NamedIcon } from '@chancery/ui';
import '@mantine/spotlight/styles.css';

/** Ctrl-K: whatever the domains and plugins can find by these words. */
export default function Finder({ onClose }: { onClose(): void }) {
  const navigate = useNavigate();
  useEffect(() => spotlight.open(), []);
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed.trim(), 150);
  const {
    data: groups = [],
    isFetching,
    isPlaceholderData,
    error,
  } = useApi('/find', { query: { search: search.slice(0, 100) } }, { keepPrevious: true });
  const current = search === typed.trim() && !isPlaceholderData && !isFetching;
  const first = current ? groups[0]?.results[0]?.path : undefined;
  // Enter opens the best result, also when it is pressed before that has arrived.
  const [entered, setEntered] = useState(false);
  useEffect(() => {
    if (!entered || !first) return;
    void navigate(first);
    spotlight.close();
  }, [entered, first, navigate]);
  const noteEnter = ({ key, currentTarget }: KeyboardEvent<HTMLElement>) => {
    const chosen = currentTarget.closest('[role="dialog"]')?.querySelector('[data-selected]');
    if (key === 'Enter' && !(chosen && current)) setEntered(true);
  };
  return (
    <Spotlight
      shortcut={null}
      onSpotlightClose={onClose}
      attributes={{ content: { 'aria-label': 'Find' } }}
      actions={(entered ? [] : groups).map(({ label: group, results }) => ({
        group,
        actions: results.map(({ label, about, path, icon }) => ({
          id: `${label} ${path}`,
          label,
          description: about ?? undefined,
          leftSection: <NamedIcon name={icon} />,
          onClick: () => void navigate(path),
        })),
      }))}
      filter={(_, all) => all}
      query={typed}
      onQueryChange={(text) => {
        setTyped(text);
        setEntered(false);
      }}
      nothingFound={error?.message ?? (current ? 'Nothing was found. Try fewer words.' : 'Looking…')}
      searchProps={{
        placeholder: 'A name, an office, or what you want to do',
        'aria-label': 'Find',
        onKeyDownCapture: (event) => {
          noteEnter(event);
          if (event.key === 'Enter' && !current) event.stopPropagation();
        },
      }}
      scrollable
      maxHeight="70vh"
    />
  );
}
