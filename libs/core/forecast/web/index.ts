import { IconCloudStorm } from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export const forecastWeb: WebManifest = {
  routes: [
    route('/forecast', () => import('./forecast-page')),
    route('/forecast/unsubscribe', () => import('./unsubscribe-page'), { open: true }),
  ],
  slots: [slot('home.panels', { key: 'forecast', order: 10 }, () => import('./coming-lapses'))],
  icons: { forecast: IconCloudStorm },
};
