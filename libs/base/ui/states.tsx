import { Button, Center, Loader, Stack, Text } from '@mantine/core';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { ApiError } from '@chancery/api-client';
import { Page } from './page';
import { Notice, Reasons } from './status';

export function Loading() {
  return (
    <Center p="xl" role="status" aria-label="Loading" aria-busy>
      <Loader type="dots" />
    </Center>
  );
}

/** Says that there is nothing, and what to do first. */
export function Empty({ title, children }: { title: string; children?: ReactNode }) {
  return (
    <Stack align="center" gap={6} py="lg" ta="center">
      <Text fw={600}>{title}</Text>
      {children && (
        <Text size="sm" c="dimmed" component="div" maw={460}>
          {children}
        </Text>
      )}
    </Stack>
  );
}

/** A refusal with its reasons, or a failure with a way to try again. */
export function Failure({ error, retry }: { error: ApiError; retry?: () => void }) {
  const reasons = error.details?.reasons ?? [];
  const lead = reasons.reduce((text, { message }) => text.replace(message, ''), error.message).trim();
  return (
    <Notice tone="bad" title={lead || undefined}>
      <Reasons reasons={reasons} />
      {retry && !(error.status >= 400 && error.status < 500) && (
        <Button variant="default" size="xs" mt={4} onClick={retry}>
          Try again
        </Button>
      )}
    </Notice>
  );
}

interface LoadedProps<T> {
  query: UseQueryResult<T, ApiError>;
  /** Set when the children are the whole page, so that a failure has a heading too. */
  page?: boolean;
  children(data: T): ReactNode;
}

/** The loading and error states of a read. What was read stays on screen, with any form in it, through all but a refusal. */
export function Loaded<T>({ query: { data, error, refetch }, page, children }: LoadedProps<T>) {
  if (error && (data === undefined || [403, 404].includes(error.status))) {
    const failure = <Failure error={error} retry={() => void refetch()} />;
    const title = { 403: 'Not open to you', 404: 'Not found' }[error.status] ?? 'Something went wrong';
    return page ? (
      <Page title={title} words={[]}>
        {failure}
      </Page>
    ) : (
      failure
    );
  }
  return data === undefined ? <Loading /> : children(data);
}
