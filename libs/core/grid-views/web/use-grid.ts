import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useSearchParams } from 'react-router-dom';
import { api, type ApiError, call, type Schemas } from '@chancery/api-client';
import { type Expression, filterParameters } from './filters/conditions';
import type { GridProps, GridRow } from './grid-props';
import type { GridState, Parameters } from './grid-state';

export interface GridPage {
  data: GridRow[];
  meta: { pagination: Schemas['Pagination']; grid: GridState };
}

const OURS = /^(search|expression|sort|direction|columns|view|page|limit|filter\[.*)$/;

/** Each grid's columns, which the server sends again only when they have changed. */
const described = new Map<string, GridState>();

/** The grid's parameters live in the URL, and the server turns them into its state. */
export function useGrid({ gridKey, name, locked = {}, actions, cells, subRows }: GridProps) {
  const [address, setAddress] = useSearchParams();
  const prefix = name ? `${name}.` : '';
  const ownKeys = (all: URLSearchParams) =>
    [...new Set(all.keys())]
      .filter((key) => key.startsWith(prefix) && OURS.test(key.slice(prefix.length)))
      .map((key) => key.slice(prefix.length));
  const own = ownKeys(address);
  const pairs = [
    ...own.flatMap((key) => address.getAll(prefix + key).map((value) => [key, value])),
    ...Object.entries(locked).map(([key, value]) => [`locked[${key}]`, String(value)]),
  ];
  const parameters = new URLSearchParams(pairs);
  const path = { key: gridKey };
  const asked = Object.fromEntries(
    [...parameters.keys()].map((key) => [encodeURIComponent(key), parameters.getAll(key)]),
  );
  const query = useQuery<GridPage, ApiError>({
    queryKey: ['grid', gridKey, pairs],
    async queryFn() {
      const whole_rows = Boolean(actions ?? cells ?? subRows) || undefined;
      const known = described.get(gridKey);
      const known_columns = known?.columns_tag ?? 'none';
      const page = (await call('get', '/grids/{key}', {
        path,
        query: { ...asked, whole_rows, known_columns },
      })) as GridPage;
      const { grid } = page.meta;
      if (known && grid.columns_tag === known_columns) grid.columns = known.columns;
      described.set(gridKey, grid);
      return page;
    },
    placeholderData: keepPreviousData,
  });

  /** Null removes a parameter, as does `drop`. Any change but to the page goes back to the first. */
  function change(changes: Parameters, { drop = (_key: string): boolean => false, replace = false } = {}) {
    // Read afresh: a search that was typed a moment ago must not undo a change made since.
    const next = new URLSearchParams(location.search);
    for (const key of ownKeys(next)) if (key === 'page' || key in changes || drop(key)) next.delete(prefix + key);
    for (const [key, values] of Object.entries(changes))
      for (const value of [values ?? []].flat()) next.append(prefix + key, value);
    setAddress(next, { replace, preventScrollReset: true });
  }

  const state = query.data?.meta.grid;
  // On a saved view, only an empty parameter overrides what the view chose.
  const cleared = state?.views.some(({ id, kind }) => id === state.view && kind !== 'system') ? '' : null;
  return {
    query,
    change,
    cleared,
    filterBy(conditions: Expression[]) {
      const mentioned = own.flatMap((key) => /^filter\[(.+)\]\[\w*\]$/.exec(key)?.[1] ?? []);
      const fields = [...mentioned, ...[...state!.filters, ...state!.unfit_filters].map(({ field }) => field)];
      change(filterParameters(state!, conditions, cleared, fields), { drop: (key) => key.startsWith('filter[') });
    },
    /** Whether the address departs from the chosen view. */
    altered: own.some((key) => key !== 'view' && key !== 'page'),
    hasParameters: own.length > 0,
    /** Changes when the address asks for other rows, and not for the same ones shown otherwise. */
    rowsKey: JSON.stringify(pairs.filter(([key]) => !/^(page|limit|sort|direction|columns)$/.test(key!))),
    allIds: () => api.get('/grids/{key}/ids', { path, query: asked }),
    openView: (view: string | null) => change({ view }, { drop: () => true }),
    exportUrl: (format: string) => `/api/v1/grids/${gridKey}/export.${format}?${parameters}`,
  };
}

export type GridControl = ReturnType<typeof useGrid>;

export interface GridParts {
  state: GridState;
  control: GridControl;
}
