import { IconAntennaBarsOff } from '@tabler/icons-react';
import { readKept, route, slot, type WebManifest } from '@chancery/ui';

// These pages are one file, so that a device which has opened one has them all, whatever an update does to its cache.
const pages = () => import('./field-pages');

export const fieldWeb: WebManifest = {
  routes: [
    route('/field', async () => ({ default: (await pages()).KeptGatherings }), { open: true }),
    route('/field/:id', async () => ({ default: (await pages()).FieldDesk })),
    route('/gatherings/:id/gate-sheet', () => import('./report/blank-sheet')),
  ],
  slots: [
    slot(
      'shell.notices',
      { key: 'field', order: 10, wanted: () => readKept('field') !== undefined },
      () => import('./device/watch'),
    ),
    slot('gathering.panels', { key: 'field', order: 10, when: 'take_offline' }, () => import('./take-offline')),
    slot(
      'gathering.tabs',
      { key: 'sign-ins', label: 'Sign-ins', order: 20, when: 'view_sign_ins' },
      () => import('./report/sign-ins'),
    ),
  ],
  offlinePages: [{ label: 'In the field', path: '/field' }],
  icons: { field: IconAntennaBarsOff },
};
