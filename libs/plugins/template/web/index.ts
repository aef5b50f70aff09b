import { IconPin } from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export const templateWeb: WebManifest = {
  routes: [route('/template', () => import('./notices-page')), route('/template/:id', () => import('./notice-page'))],
  slots: [
    slot(
      'branch.tabs',
      {
        key: 'template',
        label: 'Notices',
        order: 90,
        when: 'template.view',
        badge: (branch) => branch.template_notice_count,
      },
      () => import('./branch-notices'),
    ),
  ],
  icons: { template: IconPin },
};
