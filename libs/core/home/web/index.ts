import { IconHome } from '@tabler/icons-react';
import { route, type WebManifest } from '@chancery/ui';

export const homeWeb: WebManifest = {
  routes: [
    route('/', () => import('./home-page'), { open: true }),
    route('/administration', () => import('./administration-page')),
    route('/help', () => import('./help-page'), { open: true }),
  ],
  icons: { home: IconHome },
};
