import { Button, CloseButton, Group, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type ComponentType, use } from 'react';
import { count, SlotsContext } from '@chancery/ui';
import type { GridParts } from '../use-grid';
import type { OpenDialog } from '../use-dialog';
import { BulkDialog, type BulkTarget } from './bulk-dialog';
import type { Selection } from './selection';

export function BulkBar({
  state,
  control,
  selection,
  total,
  open,
}: GridParts & { selection: Selection; total: number; open: OpenDialog }) {
  const { ids, chosen, choose, bulkActions } = selection;
  const slots = use(SlotsContext);
  const everyPage = useMutation({ mutationFn: control.allIds, onSuccess: (all) => choose(all.ids, true) });
  if (!ids.length) return null;
  const declared = state.bulk_actions.map((action) => {
    const entry = slots.find(({ slot, key }) => slot === 'grid.dialogs' && key === action.key);
    const Asking = (entry?.Component ?? BulkDialog) as ComponentType<{ record: BulkTarget }>;
    return {
      label: action.label,
      dialog: () => <Asking record={{ grid: state.key, action, ids, onDone: () => choose([]) }} />,
    };
  });
  // These are handed whole rows, which only those on screen have.
  const own = Object.entries(bulkActions)
    .filter(([name]) => ids.length === chosen.length && chosen.every((row) => row.actions.includes(name)))
    .map(([, { label, dialog }]) => ({ label, dialog: () => dialog(chosen) }));
  return (
    <div className="grid-bulk no-print" role="group" aria-label="The chosen rows">
      <Group gap="xs" flex="1 1 auto">
        <CloseButton aria-label="Choose none" onClick={() => choose([])} />
        <Text fw={600} role="status">
          {count(ids.length, 'row')} chosen
        </Text>
        {declared.length > 0 && ids.length < total && total <= state.bulk_limit && (
          <Button variant="subtle" size="xs" loading={everyPage.isPending} onClick={() => everyPage.mutate()}>
            Choose all {total}
          </Button>
        )}
        {declared.length > 0 && (total > state.bulk_limit || everyPage.error) && (
          <Text size="xs" c="dimmed">
            {everyPage.error?.message ?? `To choose every page, narrow the list to ${state.bulk_limit} rows.`}
          </Text>
        )}
      </Group>
      <Group gap={6}>
        {[...own, ...declared].map(({ label, dialog }) => (
          <Button key={label} variant="default" size="xs" onClick={(event) => open(dialog(), event.currentTarget)}>
            {label}
          </Button>
        ))}
      </Group>
    </div>
  );
}
