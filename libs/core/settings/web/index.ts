import { IconSettings } from '@tabler/icons-react';
import { route, type WebManifest } from '@chancery/ui';

export const settingsWeb: WebManifest = {
  routes: [
    route('/settings', () => import('./settings-page')),
    route('/settings/advanced', () => import('./advanced-page')),
    route('/settings/:key', () => import('./subject-page')),
  ],
  icons: { settings: IconSettings },
};
