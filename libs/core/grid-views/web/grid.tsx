import { Button, Group, NativeSelect, Pagination, Stack, Text } from '@mantine/core';
import { count, Loaded } from '@chancery/ui';
import { BulkBar } from './bulk/bulk-bar';
import { useSelection } from './bulk/selection';
import { conditionsOf } from './filters/conditions';
import { FilterPills, FilterWords } from './filters/filter-pills';
import type { GridProps } from './grid-props';
import { GridTable } from './grid-table';
import { NoRows } from './no-rows';
import { Toolbar } from './toolbar';
import { useDialog } from './use-dialog';
import { type GridControl, type GridPage, type GridParts, useGrid } from './use-grid';
import { ViewFaults } from './views/view-faults';
import { ViewTabs } from './views/view-tabs';
import './grid.css';

function Footer({ page: { meta }, control }: { page: GridPage; control: GridControl }) {
  const { total, page, per_page, total_pages } = meta.pagination;
  const sizes = [...new Set([10, 25, 50, 100, 200, per_page])].sort((a, b) => a - b);
  const range = total_pages > 1 ? `${(page - 1) * per_page + 1}–${Math.min(total, page * per_page)} of ` : '';
  return (
    <Group justify="space-between" gap="xs" p="sm">
      <Text size="sm" c="dimmed" role="status">
        {range}
        {count(total, 'row')}
        {meta.grid.total_is_partial && ' or more'}
      </Text>
      {total_pages > 1 && (
        <Pagination
          className="no-print"
          size="sm"
          gap={4}
          siblings={0}
          total={total_pages}
          value={page}
          onChange={(next) => control.change({ page: next > 1 ? String(next) : null })}
          getItemProps={(number) => ({ 'aria-label': `Page ${number}` })}
          getControlProps={(name) => ({ 'aria-label': `${name} page` })}
        />
      )}
      {total > 10 && (
        <NativeSelect
          className="no-print"
          size="xs"
          aria-label="Rows a page"
          value={per_page}
          data={sizes.map((size) => ({ value: String(size), label: `${size} a page` }))}
          onChange={(event) => control.change({ limit: event.currentTarget.value })}
        />
      )}
    </Group>
  );
}

/** What the controls say on screen, for the head of a printed list. */
function PrintedHeading({ state }: GridParts) {
  const view = state.views.find(({ id }) => id === state.view);
  return (
    <div className="print-only grid-printed">
      {view && <b>{view.name}</b>}
      {state.search && <span>Matching “{state.search}”</span>}
      {conditionsOf(state).map((node, index) => (
        <span key={index}>
          <FilterWords state={state} node={node} />
        </span>
      ))}
    </div>
  );
}

/** Any list that the server declares, with its views, filters, export and bulk actions. */
export function Grid(props: GridProps) {
  const { gridKey, actions, cells, subRows } = props;
  const control = useGrid(props);
  const { query } = control;
  const selection = useSelection(control, props.bulkActions);
  const { open, dialog, home } = useDialog();
  return (
    <Stack gap="xs" ref={home} tabIndex={-1} className="grid-home">
      <Loaded query={query}>
        {(page) => {
          const { grid, pagination } = page.meta;
          const state = { ...grid, features: { ...grid.features, ...props.toolbar } };
          const parts = { state, control };
          const about = state.views.find(({ id }) => id === state.view)?.description;
          return (
            <div className="sheet grid" aria-busy={query.isPlaceholderData}>
              {state.features.view_tabs && <ViewTabs {...parts} />}
              <PrintedHeading {...parts} />
              <Stack gap="xs" p="sm" className="no-print">
                {about && (
                  <Text size="xs" c="dimmed">
                    {about}
                  </Text>
                )}
                <Toolbar {...parts} />
                {state.features.filter_pills && <FilterPills {...parts} />}
                <ViewFaults {...parts} />
              </Stack>
              {page.data.length ? (
                <>
                  <GridTable {...parts} {...{ gridKey, actions, cells, subRows, selection, open }} rows={page.data} />
                  <BulkBar {...parts} selection={selection} total={pagination.total} open={open} />
                  <Footer page={page} control={control} />
                </>
              ) : (
                <NoRows {...parts} total={pagination.total} empty={props.empty} />
              )}
            </div>
          );
        }}
      </Loaded>
      {query.error && control.hasParameters && (
        <Button variant="default" w="fit-content" onClick={() => control.openView(null)}>
          Reset the list
        </Button>
      )}
      {dialog}
    </Stack>
  );
}
