import '@fontsource-variable/source-serif-4/wght.css';
import '@mantine/core/styles.css';
import '@mantine/notifications/styles.css';
import { QueryCache, QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter, RouterProvider } from 'react-router-dom';
import type { ApiError } from '@chancery/api-client';
import { App } from './app';
import { manifests } from './manifests';
import { CrashedPage, MissingPage, SignedInOnly } from './route-states';

const queries: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    // The sign-in has ended elsewhere. Asking again sends the reader to the sign-in page.
    onError: (error) =>
      void ((error as ApiError).status === 401 && queries.invalidateQueries({ queryKey: ['session'] })),
  }),
  defaultOptions: {
    queries: { networkMode: 'always', retry: (failures, error) => (error as ApiError).status === 0 && failures < 1 },
    mutations: { networkMode: 'always' },
  },
});

const routes = manifests
  .flatMap((manifest) => manifest.routes)
  .map(({ path, open, Component }) => ({
    path,
    element: open ? (
      <Component />
    ) : (
      <SignedInOnly>
        <Component />
      </SignedInOnly>
    ),
  }));

const router = createBrowserRouter([
  {
    element: <App />,
    children: [{ errorElement: <CrashedPage />, children: [...routes, { path: '*', element: <MissingPage /> }] }],
  },
]);

createRoot(document.getElementById('app')!).render(
  <StrictMode>
    <QueryClientProvider client={queries}>
      <RouterProvider router={router} />
    </QueryClientProvider>
  </StrictMode>,
);
