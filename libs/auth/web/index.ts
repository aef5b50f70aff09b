import { route, slot, type WebManifest } from '@chancery/ui';

export const authWeb: WebManifest = {
  routes: [
    route('/sign-in', () => import('./sign-in-page'), { open: true }),
    route('/setup', () => import('./set-up-page'), { open: true }),
  ],
  slots: [slot('member.actions', { key: 'password', order: 90, when: 'set_password' }, () => import('./set-password'))],
};
