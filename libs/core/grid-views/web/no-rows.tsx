import { Button } from '@mantine/core';
import { Empty } from '@chancery/ui';
import type { GridProps } from './grid-props';
import type { GridParts } from './use-grid';

/** Says why there are no rows: the page, the filters, the view, or that there are none at all. */
export function NoRows({ state, control, total, empty }: GridParts & Pick<GridProps, 'empty'> & { total: number }) {
  const remedy = (title: string, label: string, act: () => void) => (
    <Empty title={title}>
      <Button variant="default" size="xs" onClick={act}>
        {label}
      </Button>
    </Empty>
  );
  if (state.unfit_filters.length) return null;
  if (total) return remedy('This page is past the end', 'Go to the first page', () => control.change({}));
  const view = state.views.find(({ id }) => id === state.view);
  if (state.is_empty) return <Empty title={view?.empty ?? 'Nothing here yet'}>{empty}</Empty>;
  const widens = view && state.features.all_tab && state.features.view_tabs;
  const narrowed = state.search || state.filters.length || state.expression;
  if (narrowed && (view?.kind === 'system' || !view || control.altered)) {
    return widens && state.view_conditions.length
      ? remedy('Nothing in this view matches', 'Look in all', () => control.change({ view: 'all' }))
      : remedy('Nothing matches', 'Clear the search and filters', () => control.openView('all'));
  }
  const title = view?.empty ?? `Nothing is under “${view?.name ?? state.title}”`;
  return widens ? remedy(title, 'Show all', () => control.openView('all')) : <Empty title={title} />;
}
