import { Button, Group } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { ApiError } from '@chancery/api-client';
import { Rows } from './page';
import { Loaded } from './states';
import { useUrlState } from './url-state';

const limit = 20;

export function usePage() {
  return { page: Number(useUrlState<'page'>()[0].page) || 1, limit };
}

interface PagedRowsProps<T> {
  /** Read with the query of `usePage`. */
  query: UseQueryResult<T[], ApiError>;
  empty: ReactNode;
  children(item: T, index: number): ReactNode;
}

/** Previous and Next, for a list that is not counted. `full` says that this page is, so another may follow. */
export function PageTurner({ full }: { full: boolean }) {
  const { page } = usePage();
  const [, set] = useUrlState<'page'>();
  if (page === 1 && !full) return null;
  return (
    <Group justify="center" className="no-print">
      <Button variant="default" disabled={page === 1} onClick={() => set({ page: page - 1 })}>
        Previous
      </Button>
      <Button variant="default" disabled={!full} onClick={() => set({ page: page + 1 })}>
        Next
      </Button>
    </Group>
  );
}

export function PagedRows<T>({ query, empty, children }: PagedRowsProps<T>) {
  return (
    <Loaded query={query}>
      {(items) => (
        <>
          {items.length ? <Rows>{items.map(children)}</Rows> : empty}
          <PageTurner full={items.length === limit} />
        </>
      )}
    </Loaded>
  );
}
