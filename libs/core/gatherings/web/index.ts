import { IconCalendarEvent, IconTent } from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export type { Gathering } from './gathering-record';
export { formatWhen } from './gathering-words';

const gatheringPage = () => import('./page/gathering-page');
const panel = (name: 'ComingForMember' | 'ComingForVisitor') => async () => ({
  default: (await import('./coming'))[name],
});

export const gatheringsWeb: WebManifest = {
  routes: [
    route('/calendar', () => import('./calendar/calendar-page'), { open: true }),
    route('/gatherings', () => import('./gatherings-page')),
    route('/gatherings/:id', gatheringPage),
    // KMP's address, which bookmarks hold.
    route('/gatherings/view/:id', gatheringPage),
    route('/gatherings/public-landing/:id', () => import('./server-page'), { open: true }),
    route('/gathering-types', () => import('./types-page')),
  ],
  slots: [
    slot('home.panels', { key: 'gatherings', order: 15 }, panel('ComingForMember')),
    slot('front-door.panels', { key: 'gatherings', order: 10 }, panel('ComingForVisitor')),
    slot('branch.panels', { key: 'gatherings', order: 20 }, async () => ({
      default: (await import('./coming')).ComingAtBranch,
    })),
  ],
  icons: { calendar: IconCalendarEvent, gatherings: IconTent },
};
