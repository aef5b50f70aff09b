import { Checkbox, Group, Text } from '@mantine/core';
import { useState } from 'react';
import { count, DialogButton } from '@chancery/ui';
import type { GridProps, GridRow } from './grid-props';

/** Only rows on screen count as chosen, so nothing is changed that the reader cannot see. */
export function useSelection(rows: GridRow[], bulkActions: GridProps['bulkActions'] = {}) {
  const [ids, setIds] = useState<GridRow['id'][]>([]);
  const choosable = rows.filter((row) => row.actions.some((name) => Object.hasOwn(bulkActions, name)));
  const chosen = choosable.filter(({ id }) => ids.includes(id));
  const choose = (next: GridRow[]) => setIds(next.map(({ id }) => id));
  return { offered: choosable.length > 0, choosable, chosen, choose, bulkActions };
}
export type Selection = ReturnType<typeof useSelection>;

export function TickAll({ selection: { choosable, chosen, choose } }: { selection: Selection }) {
  const all = chosen.length === choosable.length;
  return (
    <Checkbox
      aria-label="Choose all on this page"
      checked={all}
      indeterminate={!all && chosen.length > 0}
      onChange={() => choose(all ? [] : choosable)}
    />
  );
}

export function TickRow({
  selection: { choosable, chosen, choose },
  row,
  name,
}: {
  selection: Selection;
  row: GridRow;
  name: string;
}) {
  const ticked = chosen.includes(row);
  if (!choosable.includes(row)) return null;
  return (
    <Checkbox
      aria-label={`Choose ${name}`}
      checked={ticked}
      onChange={() => choose(ticked ? chosen.filter((other) => other !== row) : [...chosen, row])}
    />
  );
}

export function BulkBar({ selection: { chosen, bulkActions } }: { selection: Selection }) {
  if (!chosen.length) return null;
  return (
    <Group gap="xs">
      <Text size="sm" fw={600}>
        {count(chosen.length, 'row')} chosen
      </Text>
      {Object.entries(bulkActions)
        .filter(([name]) => chosen.every((row) => row.actions.includes(name)))
        .map(([name, { label, dialog }]) => (
          <DialogButton key={name} label={label} size="xs" variant="filled">
            {dialog(chosen)}
          </DialogButton>
        ))}
    </Group>
  );
}
