import {
  IconAddressBook,
  IconArmchair,
  IconBriefcase,
  IconHierarchy2,
  IconMail,
  IconReport,
} from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export const officersWeb: WebManifest = {
  routes: [
    route('/officers', () => import('./terms-page')),
    route('/officers/terms/:id', () => import('./term-page')),
    route('/officers/mine', () => import('./my-officers')),
    route('/officers/appoint', () => import('./appoint-page')),
    route('/officers/offices', () => import('./offices-page')),
    route('/officers/new-roster', () => import('./department-roster-page')),
    route('/officers/reports', () => import('./reports-page')),
    route('/officers/directory', () => import('./directory-page'), { open: true }),
    route('/officers/chart', () => import('./chart-page'), { open: true }),
  ],
  slots: [
    slot('home.panels', { key: 'officers', order: 20, when: 'view_offices' }, async () => ({
      default: (await import('./my-officers')).MyOfficersPanel,
    })),
    slot(
      'branch.tabs',
      { key: 'officers', label: 'Officers', order: 10, when: 'manage_officers' },
      () => import('./branch-seats'),
    ),
    slot(
      'branch.tabs',
      { key: 'terms', label: 'All terms', order: 11, when: 'view_terms' },
      () => import('./branch-terms'),
    ),
    slot('branch.panels', { key: 'officers', order: 10, when: 'list_officers' }, () => import('./branch-officers')),
    slot(
      'member.tabs',
      {
        key: 'offices',
        label: 'Offices',
        order: 10,
        when: 'view_offices',
        idle: ({ holds }) => !holds?.includes('Offices'),
      },
      () => import('./member-offices'),
    ),
  ],
  icons: {
    write: IconMail,
    directory: IconAddressBook,
    chart: IconHierarchy2,
    terms: IconArmchair,
    offices: IconBriefcase,
    'officer-reports': IconReport,
  },
};
