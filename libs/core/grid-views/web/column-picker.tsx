import { Button, Checkbox, Group, SimpleGrid, Stack, Text, TextInput } from '@mantine/core';
import { use, useState } from 'react';
import { Dialog, DialogContext, SortableList } from '@chancery/ui';
import { columnNamed, isWholeJson, pathKey } from './filters/conditions';
import type { GridParts } from './use-grid';

export default function ColumnPicker({ state, control }: GridParts) {
  const close = use(DialogContext);
  const [keys, setKeys] = useState(state.visible_columns);
  const [path, setPath] = useState('');
  const json = state.columns.find(isWholeJson);
  const box = (key: string) => {
    const { label, required } = columnNamed(state, key);
    const shown = keys.includes(key);
    return (
      <Checkbox
        key={key}
        label={label}
        checked={shown}
        disabled={required}
        onChange={() => setKeys(shown ? keys.filter((other) => other !== key) : [...keys, key])}
      />
    );
  };
  const apply = (columns: string | null) => {
    control.change({ columns });
    close();
  };
  return (
    <Dialog title="Columns" wide>
      <Stack>
        <SimpleGrid cols={{ base: 1, xs: 2 }}>
          <Stack gap="xs">
            <Text fw={600} size="sm">
              Shown, in this order
            </Text>
            <SortableList
              items={keys.map((id) => ({ id }))}
              nameOf={({ id }) => columnNamed(state, id).label}
              onMove={(_item, _place, order) => setKeys(order.map(({ id }) => id))}
            >
              {({ id }) => box(id)}
            </SortableList>
          </Stack>
          <Stack gap="xs">
            <Text fw={600} size="sm">
              Not shown
            </Text>
            {state.columns.filter(({ key }) => !keys.includes(key)).map(({ key }) => box(key))}
            {json && (
              <Group gap="xs" align="flex-end">
                <TextInput
                  flex={1}
                  label={`A path in ${json.label}`}
                  placeholder="$.ranks[*].name"
                  value={path}
                  onChange={(event) => setPath(event.currentTarget.value)}
                />
                <Button
                  variant="default"
                  disabled={!path.trim()}
                  onClick={() => {
                    setKeys([...new Set([...keys, pathKey(json.key, path)])]);
                    setPath('');
                  }}
                >
                  Add
                </Button>
              </Group>
            )}
          </Stack>
        </SimpleGrid>
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={() => apply(control.cleared)}>
            Use the usual columns
          </Button>
          <Button onClick={() => apply(keys.join())}>Apply</Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
