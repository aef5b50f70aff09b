import type { Manifest } from '@chancery/platform';
import { ActivityAbilities } from './activity-settings';

export const ACTIVITIES_GUIDE: Pick<Manifest, 'tasks' | 'glossary'> = {
  tasks: [
    {
      label: 'Request or renew an authorization',
      about: 'Choose the activity and who should approve it. They are asked by mail.',
      path: '/activities/card?do=request',
      icon: 'authorizations',
      access: 'signed-in',
      keywords: 'ask fight combat archery',
      tile: 20,
    },
    {
      label: 'Check a card',
      about: 'Scan a fighter’s card to see what they are authorized for. It works without signal.',
      path: '/activities/check',
      icon: 'scan',
      access: 'open',
      keywords: 'scan list table',
      doorTile: 30,
      tile: 10,
      tileFor: [ActivityAbilities.view],
    },
  ],
  glossary: {
    authorization: 'Leave to take part in an activity, such as armoured combat, until a date. A marshal approves it.',
  },
};
