import type { Manifest } from '@chancery/platform';

export const ACCOUNTS_GUIDE: Pick<Manifest, 'tasks' | 'glossary'> = {
  tasks: [
    {
      label: 'Join',
      about: 'Register, to hold a card and to ask for authorizations.',
      path: '/register',
      icon: 'join',
      access: 'visitors',
      keywords: 'register sign up new account',
      doorTile: 50,
    },
    {
      label: 'Sign in',
      about: 'Your card, your record and whatever waits for you.',
      path: '/sign-in',
      icon: 'account',
      access: 'visitors',
      keywords: 'log in login',
      doorTile: 10,
    },
    {
      label: 'Change my e-mail address',
      about: 'We send a link to the new address. Nothing changes until you follow it.',
      path: '/account?do=address',
      icon: 'account',
      access: 'signed-in',
      keywords: 'email',
    },
  ],
};
