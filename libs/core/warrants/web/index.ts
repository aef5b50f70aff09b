import { IconCalendarEvent, IconCertificate, IconSignature } from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export * from './roster-builder';

export const warrantsWeb: WebManifest = {
  routes: [
    route('/warrants', () => import('./warrants-page')),
    route('/warrant-periods', () => import('./periods-page')),
    route('/warrant-rosters', () => import('./rosters-page')),
    route('/warrant-rosters/new', () => import('./new-roster-page')),
    route('/warrant-rosters/:id', () => import('./roster-page')),
  ],
  slots: [
    slot('grid.dialogs', { key: 'put_on_roster', order: 0 }, () => import('./put-on-roster')),
    slot(
      'member.tabs',
      {
        key: 'warrants',
        label: 'Warrants',
        order: 30,
        when: 'view_warrants',
        idle: ({ holds }) => !holds?.includes('Warrants'),
      },
      () => import('./member-warrants'),
    ),
  ],
  icons: { rosters: IconSignature, warrants: IconCertificate, periods: IconCalendarEvent },
};
