import { IconMapPin, IconUser, IconUserCheck, IconUsers } from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export * from './member-fields';
export * from './member-picker';

export const membersWeb: WebManifest = {
  routes: [
    route('/members', () => import('./members-page')),
    route('/members/:id', () => import('./member-page')),
    route('/member-duplicates', () => import('./duplicates-page')),
    route('/member-queues', () => import('./queues-page')),
    route('/people/:id', () => import('./profile-page'), { open: true }),
    route('/me', () => import('./member-page')),
  ],
  slots: [
    slot('grid.dialogs', { key: 'change_status', order: 0 }, () => import('./change-many-statuses')),
    slot('grid.dialogs', { key: 'change_branch', order: 0 }, () => import('./move-many')),
    slot('member.tabs', { key: 'history', label: 'History', order: 90 }, () => import('./member-history')),
    slot(
      'branch.tabs',
      { key: 'members', label: 'Members', order: 20, when: 'view_members' },
      () => import('./branch-members'),
    ),
  ],
  icons: { address: IconMapPin, members: IconUsers, me: IconUser, verification: IconUserCheck },
};
