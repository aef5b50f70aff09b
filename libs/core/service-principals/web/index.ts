import { IconPlugConnected } from '@tabler/icons-react';
import { route, type WebManifest } from '@chancery/ui';

export const servicePrincipalsWeb: WebManifest = {
  routes: [
    route('/service-principals', () => import('./principals-page')),
    route('/service-principals/:id', () => import('./principal-page')),
  ],
  icons: { 'service-principals': IconPlugConnected },
};
