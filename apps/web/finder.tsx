import { useDebouncedValue } from '@mantine/hooks';
import { Spotlight, spotlight, type SpotlightActionGroupData } from '@mantine/spotlight';
import '@mantine/spotlight/styles.css';
import { useEffect, useState } from 'react';
import { useNavigate } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import { matchesName, useCan } from '@chancery/ui';

const MOST = 6;

/** Ctrl-K: a page, a branch or a member, by any part of the name. */
export default function Finder({ onClose }: { onClose(): void }) {
  const navigate = useNavigate();
  useEffect(() => spotlight.open(), []);
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed.trim(), 150);
  const listsMembers = useCan('members.view');
  const enabled = search.length > 1;
  const listed = useApi(
    '/members',
    { query: { search, limit: MOST } },
    { enabled: enabled && listsMembers, keepPrevious: true },
  );
  const lookUp = enabled && (!listsMembers || listed.data?.length === 0);
  const lookedUp = useApi('/members/lookup', { query: { search } }, { enabled: lookUp });
  const members = !enabled ? [] : ((lookUp ? lookedUp.data : listed.data) ?? []);

  const group = (
    name: string,
    found: { label: string; description?: string | null; path: string }[],
  ): SpotlightActionGroupData => ({
    group: name,
    actions: found.slice(0, MOST).map(({ label, description, path }) => ({
      id: path,
      label,
      description: description ?? undefined,
      onClick: () => void navigate(path),
    })),
  });
  const pages = (useApi('/navigation').data ?? []).flatMap(({ label: section, items }) =>
    items.map(({ label, path }) => ({ label, path, description: section })),
  );
  const branches =
    useApi('/branches/tree').data?.branches.filter(({ name }) => typed && matchesName(name, typed)) ?? [];
  const groups = [
    group(
      'Pages',
      pages.filter(({ label, description }) => matchesName(`${label} ${description ?? ''}`, typed)),
    ),
    group(
      'Branches',
      branches.map(({ id, name, type }) => ({ label: name, description: type, path: `/branches/${id}` })),
    ),
    group(
      'Members',
      members.map(({ public_id, sca_name, branch }) => ({
        label: sca_name,
        description: branch?.name,
        path: `/${lookUp ? 'people' : 'members'}/${public_id}`,
      })),
    ),
  ];
  return (
    <Spotlight
      shortcut={null}
      onSpotlightClose={onClose}
      attributes={{ content: { 'aria-label': 'Find' } }}
      actions={groups.filter(({ actions }) => actions.length)}
      filter={(_, all) => all}
      query={typed}
      onQueryChange={setTyped}
      nothingFound={
        listed.isFetching || lookedUp.isFetching || search !== typed.trim() ? 'Looking…' : 'Nothing has that name.'
      }
      searchProps={{ placeholder: 'A page, a branch or a member', 'aria-label': 'Find' }}
      scrollable
      maxHeight="70vh"
    />
  );
}
