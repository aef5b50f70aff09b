import { UnstyledButton } from '@mantine/core';
import { IconStarFilled } from '@tabler/icons-react';
import type { GridParts } from '../use-grid';

export function ViewTabs({ state, control }: GridParts) {
  const tabs = [...(state.features.all_tab ? [{ id: 'all', name: 'All' }] : []), ...state.views];
  if (tabs.length < 2) return null;
  return (
    <div className="grid-tabs no-print" role="group" aria-label={`Views of ${state.title.toLowerCase()}`}>
      {tabs.map(({ id, name }) => (
        <UnstyledButton key={id} aria-current={id === state.view} onClick={() => control.openView(id)}>
          {name}
          {id === state.my_default_view && <IconStarFilled size={11} role="img" aria-label="My default" />}
        </UnstyledButton>
      ))}
    </div>
  );
}
