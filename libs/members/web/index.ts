import { IconUser, IconUsers } from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export * from './member-picker';

export const membersWeb: WebManifest = {
  routes: [
    route('/members', () => import('./members-page')),
    route('/members/:id', () => import('./member-page')),
    route('/me', () => import('./member-page')),
  ],
  slots: [
    slot(
      'branch.tabs',
      { key: 'members', label: 'Members', order: 20, when: 'view_members' },
      () => import('./branch-members'),
    ),
  ],
  icons: { members: IconUsers, me: IconUser },
};
