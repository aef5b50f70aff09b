import { IconSignature } from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export const waiversWeb: WebManifest = {
  routes: [
    route('/waivers', () => import('./dashboard-page')),
    route('/waivers/gatherings/:id', () => import('./waivers-page')),
    route('/waiver-types', () => import('./types-page')),
  ],
  slots: [
    slot(
      'gathering.tabs',
      {
        key: 'waivers',
        label: 'Waivers',
        order: 40,
        when: 'waivers.view',
        badge: (gathering) => gathering.waivers_missing,
        idle: (gathering) => !gathering.has_waivers,
      },
      () => import('./gathering-waivers'),
    ),
  ],
  icons: { waivers: IconSignature },
};
