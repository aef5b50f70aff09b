import { Button, Group, Menu, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { IconColumns, IconDownload, IconFilter, IconSearch } from '@tabler/icons-react';
import { lazy, useState } from 'react';
import { DialogButton } from '@chancery/ui';
import type { GridParts } from './use-grid';
import { ViewMenu } from './views/view-menu';

const FilterDialog = lazy(() => import('./filters/filter-dialog'));
const ColumnPicker = lazy(() => import('./column-picker'));

function Search({ state, control }: GridParts) {
  // What is being typed shows until the server has answered it; otherwise the box follows the address.
  const [draft, setDraft] = useState<{ text: string; sent?: boolean }>();
  const send = useDebouncedCallback((text: string) => {
    control.change({ search: text.trim() || control.cleared }, { replace: Boolean(state.search) });
    setDraft({ text, sent: true });
  }, 250);
  const [seen, setSeen] = useState(state.search);
  if (seen !== state.search) {
    setSeen(state.search);
    if (draft?.sent && draft.text.trim() !== state.search) setDraft(undefined);
  }
  return (
    <TextInput
      type="search"
      size="xs"
      aria-label={`Search ${state.title.toLowerCase()}`}
      placeholder="Search"
      leftSection={<IconSearch size={16} />}
      flex="1 1 14rem"
      maw={{ sm: 360 }}
      mr="auto"
      maxLength={200}
      value={draft?.text ?? state.search}
      onChange={({ currentTarget: { value } }) => {
        setDraft({ text: value });
        send(value);
      }}
    />
  );
}

export function Toolbar(parts: GridParts) {
  const { features } = parts.state;
  const button = { size: 'xs', px: 'xs' };
  return (
    <Group gap="xs" justify="flex-end">
      {features.search && <Search {...parts} />}
      <Group gap={6} className="grid-buttons">
        {features.filter && (
          <DialogButton label="Filter" {...button} leftSection={<IconFilter size={14} />}>
            <FilterDialog {...parts} />
          </DialogButton>
        )}
        {features.column_picker && (
          <DialogButton label="Columns" {...button} leftSection={<IconColumns size={14} />}>
            <ColumnPicker {...parts} />
          </DialogButton>
        )}
        {features.add_views && features.view_tabs && <ViewMenu {...parts} button={button} />}
        {features.export && !parts.state.unfit_filters.length && (
          <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
            <Menu.Target>
              <Button variant="default" {...button} leftSection={<IconDownload size={14} />}>
                Export
              </Button>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Item component="a" download href={parts.control.exportUrl('xlsx')}>
                Excel workbook
              </Menu.Item>
              <Menu.Item component="a" download href={parts.control.exportUrl('csv')}>
                CSV file
              </Menu.Item>
            </Menu.Dropdown>
          </Menu>
        )}
      </Group>
    </Group>
  );
}
