import { slot, type WebManifest } from '@chancery/ui';

export * from './notes';

export const notesWeb: WebManifest = {
  routes: [],
  slots: [slot('member.panels', { key: 'notes', order: 80, when: 'view_notes' }, () => import('./member-notes'))],
};
