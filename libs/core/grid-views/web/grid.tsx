import { Button, Group, NativeSelect, Pagination, Stack, Text } from '@mantine/core';
import { count, Empty, Loaded } from '@chancery/ui';
import { FilterPills } from './filters/filter-pills';
import type { GridProps } from './grid-props';
import { GridTable } from './grid-table';
import { BulkBar, useSelection } from './selection';
import { Toolbar } from './toolbar';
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

function NoRows({ state, control, total, empty }: GridParts & Pick<GridProps, 'empty'> & { total: number }) {
  const remedy = (title: string, label: string, act: () => void) => (
    <Empty title={title}>
      <Button variant="default" size="xs" onClick={act}>
        {label}
      </Button>
    </Empty>
  );
  if (state.unfit_filters.length) return null;
  if (total) return remedy('This page is past the end', 'Go to the first page', () => control.change({}));
  const widen = state.view !== 'all' && state.features.all_tab && state.features.view_tabs;
  if (state.search || state.filters.length || state.expression) {
    return widen && state.view_conditions.length
      ? remedy('Nothing in this view matches', 'Look in all', () => control.change({ view: 'all' }))
      : remedy('Nothing matches', 'Clear the search and filters', () => control.openView('all'));
  }
  return <Empty title={widen ? 'Nothing in this view' : 'Nothing here yet'}>{empty}</Empty>;
}

/** Any list that the server declares, with its views, filters and export. */
export function Grid(props: GridProps) {
  const control = useGrid(props);
  const { query } = control;
  const selection = useSelection(query.data?.data ?? [], props.bulkActions);
  return (
    <Stack gap="xs">
      <Loaded query={query}>
        {(page) => {
          const parts = { state: page.meta.grid, control };
          return (
            <div className="sheet grid" aria-busy={query.isPlaceholderData}>
              {parts.state.features.view_tabs && <ViewTabs {...parts} />}
              <Stack gap="xs" p="sm" className="no-print">
                <Toolbar {...parts} />
                {parts.state.features.filter_pills && <FilterPills {...parts} />}
                <BulkBar selection={selection} />
                <ViewFaults {...parts} />
              </Stack>
              {page.data.length ? (
                <>
                  <GridTable
                    {...parts}
                    rows={page.data}
                    actions={props.actions}
                    cells={props.cells}
                    selection={selection}
                  />
                  <Footer page={page} control={control} />
                </>
              ) : (
                <NoRows {...parts} total={page.meta.pagination.total} empty={props.empty} />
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
    </Stack>
  );
}
