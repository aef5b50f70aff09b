import { NativeSelect, UnstyledButton, VisuallyHidden } from '@mantine/core';
import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import { createColumnHelper, rowSortingFeature, tableFeatures, useTable } from '@tanstack/react-table';
import { useMemo } from 'react';
import { TickAll } from './bulk/selection';
import { alignmentOf } from './cell';
import { actionsOf, GridLine, type LineOptions } from './grid-line';
import type { GridRow } from './grid-props';
import type { Column } from './grid-state';
import type { GridParts } from './use-grid';

const features = tableFeatures({ rowSortingFeature });
const helper = createColumnHelper<typeof features, GridRow>();
const ARIA_SORT = { asc: 'ascending', desc: 'descending' } as const;

/** Stacked rows have no headings to press. */
function SortChooser({
  state: {
    sort: [first],
    sort_chosen,
  },
  control,
  columns,
}: GridParts & { columns: Column[] }) {
  const choices = columns
    .filter(({ sortable }) => sortable)
    .flatMap(({ key, label }) =>
      Object.entries(ARIA_SORT).map(([way, word]) => ({ value: `${way} ${key}`, label: `${label}, ${word}` })),
    );
  return (
    <NativeSelect
      aria-label="Order"
      size="xs"
      value={sort_chosen && first ? `${first.direction} ${first.field}` : ''}
      data={[{ value: '', label: 'In the usual order' }, ...choices]}
      onChange={(event) => {
        const [, direction = null, sort = control.cleared] = /^(\w+) (.*)$/.exec(event.currentTarget.value) ?? [];
        control.change({ sort, direction });
      }}
    />
  );
}

export function GridTable({ state, control, rows, ...line }: GridParts & LineOptions & { rows: GridRow[] }) {
  const { selection } = line;
  const byKey = useMemo(() => new Map(state.columns.map((column) => [column.key, column])), [state]);
  const columns = useMemo(
    () =>
      helper.columns(
        state.visible_columns.map((id) =>
          helper.accessor((row) => row[id], { id, enableSorting: byKey.get(id)!.sortable }),
        ),
      ),
    [state, byKey],
  );
  const sorting = useMemo(
    () => state.sort.map(({ field, direction }) => ({ id: field, desc: direction === 'desc' })),
    [state],
  );
  const table = useTable({
    features,
    columns,
    data: rows,
    getRowId: (row) => String(row.id),
    manualSorting: true,
    sortDescFirst: false,
    maxMultiSortColCount: 5,
    state: { sorting },
    onSortingChange(update) {
      const chosen = typeof update === 'function' ? update(sorting) : update;
      // The default order cannot be switched off, so a press turns it round.
      const next =
        chosen.length || state.sort_chosen ? chosen : sorting.slice(0, 1).map(({ id }) => ({ id, desc: false }));
      control.change({
        sort: next.map(({ id }) => id).join() || control.cleared,
        direction: next.map(({ desc }) => (desc ? 'desc' : 'asc')).join() || null,
      });
    },
  });
  const hasActions = rows.some((row) => actionsOf(row, line.actions).length);
  const shown = state.visible_columns.map((key) => byKey.get(key)!);

  return (
    <>
      {rows.length > 1 && (
        <div className="grid-stack-head no-print">
          {selection.offered && <TickAll selection={selection} label="All" />}
          <SortChooser state={state} control={control} columns={shown} />
        </div>
      )}
      <div
        className="grid-frame"
        tabIndex={0}
        role="group"
        aria-label={state.title}
        data-ticks={selection.offered || undefined}
      >
        <table role="table">
          <thead>
            <tr>
              {selection.offered && (
                <th className="grid-tick no-print">
                  <VisuallyHidden>Choose</VisuallyHidden>
                  <TickAll selection={selection} />
                </th>
              )}
              {table.getAllLeafColumns().map((header, index) => {
                const column = byKey.get(header.id)!;
                const way = header.getIsSorted();
                const Arrow = way === 'desc' ? IconArrowDown : IconArrowUp;
                return (
                  <th
                    key={header.id}
                    scope="col"
                    title={column.description}
                    style={{ minWidth: column.width }}
                    data-lead={index === 0 || undefined}
                    data-align={alignmentOf(column)}
                    aria-sort={way ? ARIA_SORT[way] : undefined}
                  >
                    {column.sortable ? (
                      <UnstyledButton className="grid-press" onClick={header.getToggleSortingHandler()}>
                        {column.label}
                        {way && <Arrow size={14} aria-hidden />}
                      </UnstyledButton>
                    ) : (
                      column.label
                    )}
                  </th>
                );
              })}
              {hasActions && (
                <th className="grid-actions no-print">
                  <VisuallyHidden>Actions</VisuallyHidden>
                </th>
              )}
            </tr>
          </thead>
          <tbody role="rowgroup">
            {rows.map((row) => (
              <GridLine key={row.id} {...line} row={row} columns={shown} hasActions={hasActions} />
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
