import { UnstyledButton } from '@mantine/core';
import { IconChevronDown, IconChevronRight } from '@tabler/icons-react';
import { type ReactNode, useState } from 'react';
import { useApi } from '@chancery/api-client';
import { Loaded, Reasons, TextLink } from '@chancery/ui';
import { type Selection, TickRow } from './bulk/selection';
import { alignmentOf, CellValue, isDated, isNumeric } from './cell';
import type { GridProps, GridRow } from './grid-props';
import type { Column } from './grid-state';
import { RowActions } from './row-actions';
import type { OpenDialog } from './use-dialog';

export interface LineOptions extends Pick<GridProps, 'gridKey' | 'actions' | 'cells' | 'subRows'> {
  selection: Selection;
  open: OpenDialog;
}

export const actionsOf = (row: GridRow, actions: GridProps['actions'] = {}) =>
  Object.entries(actions).flatMap(([name, action]) => (row.actions.includes(name) ? action : []));

function Lines({ path }: { path: { key: string; id: string; column: string } }) {
  const query = useApi('/grids/{key}/rows/{id}/{column}', { path });
  return <Loaded query={query}>{({ lines }) => <Reasons reasons={lines.map((message) => ({ message }))} />}</Loaded>;
}

/** A row, and its sub-row while that is open. The roles are spelt out because a phone lays the table out as blocks. */
export function GridLine({
  row,
  columns,
  hasActions,
  gridKey,
  actions,
  cells = {},
  subRows = {},
  selection,
  open,
}: LineOptions & { row: GridRow; columns: Column[]; hasActions: boolean }) {
  const [expanded, expand] = useState<string>();
  const name = columns[0] ? String(row[columns[0].name_key ?? columns[0].key] ?? '') : '';

  function content(column: Column): ReactNode {
    const { key, opens = '' } = column;
    const custom = Object.hasOwn(cells, key);
    const link = (row._links as Record<string, string>)[key];
    const value = custom ? cells[key]!(row) : <CellValue column={column} row={row} linked={Boolean(link ?? opens)} />;
    if (Object.hasOwn(subRows, key) || (column.has_sub_row && !custom && row[key] !== null)) {
      const Chevron = expanded === key ? IconChevronDown : IconChevronRight;
      return (
        <UnstyledButton
          className="grid-press"
          aria-expanded={expanded === key}
          onClick={() => expand(expanded === key ? undefined : key)}
        >
          <Chevron size={15} className="no-print" style={{ flex: 'none' }} aria-hidden />
          {value}
        </UnstyledButton>
      );
    }
    if (custom) return value;
    if (link) return <TextLink to={link}>{value}</TextLink>;
    const action = row.actions.includes(opens) ? actions?.[opens] : undefined;
    if (!action) return value;
    if ('to' in action) return <TextLink to={action.to(row)}>{value}</TextLink>;
    return (
      <UnstyledButton
        className="grid-press"
        c="var(--mantine-color-anchor)"
        onClick={(event) => open(action.dialog(row), event.currentTarget)}
      >
        {value}
      </UnstyledButton>
    );
  }

  return (
    <>
      <tr role="row" data-chosen={selection.chosen.includes(row) || undefined}>
        {selection.offered && (
          <td role="cell" className="grid-tick no-print">
            <TickRow selection={selection} row={row} name={name} />
          </td>
        )}
        {columns.map((column, index) => (
          <td
            key={column.key}
            role="cell"
            data-label={column.label}
            data-lead={index === 0 || undefined}
            data-align={alignmentOf(column)}
            data-tight={isDated(column) || isNumeric(column) || ['boolean', 'badge'].includes(column.type) || undefined}
          >
            {content(column)}
          </td>
        ))}
        {hasActions && (
          <td role="cell" className="grid-actions no-print">
            <RowActions actions={actionsOf(row, actions)} row={row} name={name} open={open} />
          </td>
        )}
      </tr>
      {expanded && (
        <tr role="row" className="grid-sub-row">
          <td role="cell" colSpan={columns.length + Number(hasActions) + Number(selection.offered)}>
            <div>
              {subRows[expanded]?.(row) ?? <Lines path={{ key: gridKey, id: String(row.id), column: expanded }} />}
            </div>
          </td>
        </tr>
      )}
    </>
  );
}
