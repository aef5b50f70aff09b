import { IconShieldLock, IconUserPlus } from '@tabler/icons-react';
import { lazy } from 'react';
import { route, slot, type WebManifest } from '@chancery/ui';

const linkPage = (path: string, name: keyof typeof import('./link-pages')) =>
  route(path, async () => ({ default: (await import('./link-pages'))[name] }), { open: true });

export const SignInAgain = lazy(() => import('./sign-in-again'));

export const authWeb: WebManifest = {
  routes: [
    route('/sign-in', () => import('./sign-in-page'), { open: true }),
    route('/setup', () => import('./set-up-page'), { open: true }),
    route('/register', () => import('./register-page'), { open: true }),
    route('/account', () => import('./account-page')),
    linkPage('/verify-email', 'VerifyEmailPage'),
    linkPage('/forgot-password', 'ForgotPasswordPage'),
    linkPage('/reset-password', 'ResetPasswordPage'),
    linkPage('/confirm-email', 'ConfirmEmailPage'),
    linkPage('/consent', 'ConsentPage'),
  ],
  slots: [
    slot('member.actions', { key: 'view-as', order: 92, when: 'view_as' }, () => import('./view-as')),
    slot('member.actions', { key: 'password', order: 90, when: 'edit' }, () => import('./set-password')),
    slot(
      'member.actions',
      { key: 'second-factor', order: 91, when: 'remove_second_factor' },
      () => import('./remove-second-factor'),
    ),
  ],
  icons: { join: IconUserPlus, account: IconShieldLock },
};
