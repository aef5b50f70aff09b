import { IconSitemap } from '@tabler/icons-react';
import { route, type WebManifest } from '@chancery/ui';

export * from './branch-picker';

export const branchesWeb: WebManifest = {
  routes: [
    route('/branches', () => import('./branches-page'), { open: true }),
    route('/branches/:id', () => import('./branch-page'), { open: true }),
  ],
  icons: { branches: IconSitemap },
};
