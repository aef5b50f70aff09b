import { Checkbox } from '@mantine/core';
import { useState } from 'react';
import type { GridProps, GridRow } from '../grid-props';
import type { GridControl } from '../use-grid';

const idOf = ({ id }: GridRow) => String(id);

/** Only rows on screen count as chosen, unless the reader has asked for those of every page. Another filter starts afresh. */
export function useSelection({ query, rowsKey }: GridControl, bulkActions: GridProps['bulkActions'] = {}) {
  const none = { rowsKey, ids: [] as string[], everyPage: false };
  const [kept, keep] = useState(none);
  if (kept.rowsKey !== rowsKey) keep(none);
  const choosable = (query.data?.data ?? []).filter(
    (row) => query.data!.meta.grid.bulk_actions.length || row.actions.some((name) => Object.hasOwn(bulkActions, name)),
  );
  const chosen = choosable.filter((row) => kept.ids.includes(idOf(row)));
  const ids = kept.everyPage ? kept.ids : chosen.map(idOf);
  return {
    offered: choosable.length > 0,
    choosable,
    chosen,
    ids,
    bulkActions,
    choose: (next: string[], everyPage = false) => keep({ rowsKey, ids: next, everyPage }),
    toggle: (id: string) =>
      keep({ ...kept, ids: ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id] }),
  };
}
export type Selection = ReturnType<typeof useSelection>;

export function TickAll({ selection: { choosable, chosen, choose }, label }: { selection: Selection; label?: string }) {
  const all = chosen.length === choosable.length;
  return (
    <Checkbox
      label={label}
      aria-label="Choose all on this page"
      checked={all}
      indeterminate={!all && chosen.length > 0}
      onChange={() => choose(all ? [] : choosable.map(idOf))}
    />
  );
}

export function TickRow({
  selection: { choosable, chosen, toggle },
  row,
  name,
}: {
  selection: Selection;
  row: GridRow;
  name: string;
}) {
  if (!choosable.includes(row)) return null;
  return (
    <label>
      <Checkbox aria-label={`Choose ${name}`} checked={chosen.includes(row)} onChange={() => toggle(idOf(row))} />
    </label>
  );
}
