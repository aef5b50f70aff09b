import { slot, type WebManifest } from '@chancery/ui';

export * from './notes';

export const notesWeb: WebManifest = {
  routes: [],
  slots: [
    slot(
      'member.tabs',
      { key: 'notes', label: 'Notes', order: 80, when: 'view_notes' },
      () => import('./member-notes'),
    ),
  ],
};
