import {
  IconChartBar,
  IconId,
  IconInbox,
  IconListDetails,
  IconRosetteDiscountCheck,
  IconScan,
  IconSwords,
} from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export const activitiesWeb: WebManifest = {
  routes: [
    route('/activities', () => import('./activities-page')),
    route('/activities/:id', () => import('./activity-page')),
    route('/activities/authorizations', () => import('./authorizations-page')),
    route('/activities/queue', () => import('./queue-page')),
    route('/activities/queues', () => import('./queues-page')),
    route('/activities/respond', () => import('./respond-page')),
    route('/activities/report', () => import('./report-page')),
    route('/activities/card/:id?', () => import('./card/card-page')),
    route('/activities/check', () => import('./card/check-page'), { open: true }),
  ],
  slots: [
    slot('home.lead', { key: 'card', order: 10, when: 'view_authorizations' }, () => import('./card/home-card')),
    slot(
      'member.tabs',
      {
        key: 'authorizations',
        label: 'Authorizations',
        order: 20,
        when: 'view_authorizations',
        idle: ({ holds, actions }) => !holds?.includes('Authorizations') && !actions.includes('request_authorization'),
      },
      () => import('./member-authorizations'),
    ),
  ],
  offlinePages: [
    { label: 'My card', path: '/activities/card' },
    { label: 'Check a card', path: '/activities/check' },
  ],
  icons: {
    card: IconId,
    queue: IconInbox,
    scan: IconScan,
    authorizations: IconRosetteDiscountCheck,
    queues: IconListDetails,
    activities: IconSwords,
    'activity-report': IconChartBar,
  },
};
