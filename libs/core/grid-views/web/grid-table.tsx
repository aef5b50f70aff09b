import { Button, Group, Table, UnstyledButton, VisuallyHidden } from '@mantine/core';
import { IconArrowDown, IconArrowUp, IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import { createColumnHelper, rowSortingFeature, tableFeatures, useTable } from '@tanstack/react-table';
import { Fragment, type ReactNode, Suspense, useMemo, useRef, useState } from 'react';
import { useApi } from '@chancery/api-client';
import { DialogContext, Loaded, Reasons, TextLink } from '@chancery/ui';
import { CellValue, isDated, isNumeric } from './cell';
import type { GridProps, GridRow } from './grid-props';
import { type Selection, TickAll, TickRow } from './selection';
import type { Column } from './grid-state';
import type { GridParts } from './use-grid';

const features = tableFeatures({ rowSortingFeature });
const helper = createColumnHelper<typeof features, GridRow>();
const ARIA_SORT = { asc: 'ascending', desc: 'descending' } as const;

function SubRow({ path, span }: { path: { key: string; id: string; column: string }; span: number }) {
  const query = useApi('/grids/{key}/rows/{id}/{column}', { path });
  return (
    <Table.Tr className="grid-sub-row">
      <Table.Td colSpan={span}>
        <div>
          <Loaded query={query}>{({ lines }) => <Reasons reasons={lines.map((message) => ({ message }))} />}</Loaded>
        </div>
      </Table.Td>
    </Table.Tr>
  );
}

export function GridTable({
  state,
  control,
  rows,
  actions = {},
  cells = {},
  selection,
}: GridParts & Pick<GridProps, 'actions' | 'cells'> & { rows: GridRow[]; selection: Selection }) {
  const [expanded, setExpanded] = useState<Record<string, string | undefined>>({});
  const [acting, setActing] = useState<{ name: string; row: GridRow }>();
  const opener = useRef<HTMLElement>(null);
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
  const offered = (row: GridRow) => Object.keys(actions).filter((name) => row.actions.includes(name));
  const hasActions = rows.some((row) => offered(row).length);
  const act = (name: string, row: GridRow) => (event: { currentTarget: HTMLElement }) => {
    opener.current = event.currentTarget;
    setActing({ name, row });
  };
  const close = () => {
    setActing(undefined);
    requestAnimationFrame(() => opener.current?.focus());
  };

  function content(column: Column, row: GridRow): ReactNode {
    const { key, opens } = column;
    if (Object.hasOwn(cells, key)) return cells[key]!(row);
    const link = (row._links as Record<string, string>)[key];
    const value = <CellValue column={column} row={row} linked={Boolean(link ?? opens)} />;
    if (link) return <TextLink to={link}>{value}</TextLink>;
    if (opens && offered(row).includes(opens)) {
      return (
        <UnstyledButton className="grid-press" c="var(--mantine-color-anchor)" onClick={act(opens, row)}>
          {value}
        </UnstyledButton>
      );
    }
    if (!column.has_sub_row || row[key] === null) return value;
    const open = expanded[row.id] === key;
    const Chevron = open ? IconChevronDown : IconChevronRight;
    return (
      <UnstyledButton
        className="grid-press"
        aria-expanded={open}
        onClick={() => setExpanded({ ...expanded, [row.id]: open ? undefined : key })}
      >
        <Chevron size={15} style={{ flex: 'none' }} aria-hidden />
        {value}
      </UnstyledButton>
    );
  }

  return (
    <div className="grid-frame" tabIndex={0} role="group" aria-label={state.title}>
      <Table highlightOnHover horizontalSpacing="sm">
        <Table.Thead>
          <Table.Tr>
            {selection.offered && (
              <Table.Th w={1} className="no-print">
                <VisuallyHidden>Choose</VisuallyHidden>
                <TickAll selection={selection} />
              </Table.Th>
            )}
            {table.getAllLeafColumns().map((header) => {
              const column = byKey.get(header.id)!;
              const way = header.getIsSorted();
              const Arrow = way === 'desc' ? IconArrowDown : IconArrowUp;
              return (
                <Table.Th
                  key={header.id}
                  scope="col"
                  title={column.description}
                  miw={column.width}
                  data-numeric={isNumeric(column) || undefined}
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
                </Table.Th>
              );
            })}
            {hasActions && (
              <Table.Th className="no-print">
                <VisuallyHidden>Actions</VisuallyHidden>
              </Table.Th>
            )}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {table.getRowModel().rows.map((line) => (
            <Fragment key={line.id}>
              <Table.Tr>
                {selection.offered && (
                  <Table.Td data-tight className="no-print">
                    <TickRow
                      selection={selection}
                      row={line.original}
                      name={String(line.getAllCells()[0]?.getValue())}
                    />
                  </Table.Td>
                )}
                {line.getAllCells().map((cell) => {
                  const column = byKey.get(cell.column.id)!;
                  const tight = isDated(column) || isNumeric(column) || ['boolean', 'badge'].includes(column.type);
                  return (
                    <Table.Td
                      key={cell.id}
                      data-tight={tight || undefined}
                      data-numeric={isNumeric(column) || undefined}
                    >
                      {content(column, line.original)}
                    </Table.Td>
                  );
                })}
                {hasActions && (
                  <Table.Td data-tight className="no-print">
                    <Group gap={6} wrap="nowrap" justify="flex-end">
                      {offered(line.original).map((name) => (
                        <Button
                          key={name}
                          variant="default"
                          size="compact-sm"
                          fz="xs"
                          onClick={act(name, line.original)}
                        >
                          {actions[name]!.label}
                        </Button>
                      ))}
                    </Group>
                  </Table.Td>
                )}
              </Table.Tr>
              {expanded[line.id] && (
                <SubRow
                  path={{ key: state.key, id: line.id, column: expanded[line.id]! }}
                  span={columns.length + Number(hasActions) + Number(selection.offered)}
                />
              )}
            </Fragment>
          ))}
        </Table.Tbody>
      </Table>
      {acting && (
        <DialogContext value={close}>
          <Suspense>{actions[acting.name]?.dialog(acting.row)}</Suspense>
        </DialogContext>
      )}
    </div>
  );
}
