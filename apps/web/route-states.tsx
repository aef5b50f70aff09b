import { Button } from '@mantine/core';
import type { ReactNode } from 'react';
import { Navigate, useLocation } from 'react-router-dom';
import { LinkButton, Page, useSession } from '@chancery/ui';

export function SignedInOnly({ children }: { children: ReactNode }) {
  const { pathname, search } = useLocation();
  const next = pathname === '/' ? '' : `?${new URLSearchParams({ next: pathname + search })}`;
  return useSession().me ? children : <Navigate to={`/sign-in${next}`} replace />;
}

export function MissingPage() {
  return (
    <Page narrow title="Not found" about="No page has this address.">
      <LinkButton to="/">Go home</LinkButton>
    </Page>
  );
}

export function CrashedPage() {
  return (
    <Page
      narrow
      title="This page could not be shown"
      about="The signal may have dropped, or Chancery may have been updated."
    >
      <Button onClick={() => location.reload()}>Reload</Button>
    </Page>
  );
}
