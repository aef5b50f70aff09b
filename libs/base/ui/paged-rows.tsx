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

export function PagedRows<T>({ query, empty, children }: PagedRowsProps<T>) {
  const { page } = usePage();
  const [, set] = useUrlState<'page'>();
  return (
    <Loaded query={query}>
      {(items) => (
        <>
          {items.length ? <Rows>{items.map(children)}</Rows> : empty}
          {(page > 1 || items.length === limit) && (
            <Group justify="center">
              <Button variant="default" disabled={page === 1} onClick={() => set({ page: page - 1 })}>
                Previous
              </Button>
              <Button variant="default" disabled={items.length < limit} onClick={() => set({ page: page + 1 })}>
                Next
              </Button>
            </Group>
          )}
        </>
      )}
    </Loaded>
  );
}
