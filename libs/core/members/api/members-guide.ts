import type { Manifest } from '@chancery/platform';
import { MemberAbilities } from './member';

export const MEMBERS_GUIDE: Pick<Manifest, 'tasks' | 'glossary'> = {
  tasks: [
    {
      label: 'Change my address or phone',
      about: 'Your legal name, postal address and phone. Only you and the officers who keep records see them.',
      path: '/me?do=contact',
      icon: 'address',
      access: 'signed-in',
      keywords: 'contact details moved telephone',
      tile: 30,
    },
    {
      label: 'Show that I renewed my membership',
      about: 'Send a picture of your new membership card, and an officer records its date.',
      path: '/me?do=membership',
      icon: 'verification',
      access: 'signed-in',
      keywords: 'renew send card expiry',
    },
    {
      label: 'Put my photo on my card',
      about: 'Take or choose a picture, and crop it. A marshal then knows your face.',
      path: '/me?do=photo',
      icon: 'members',
      access: 'signed-in',
      keywords: 'picture portrait profile change remove',
    },
    {
      label: 'Add a member',
      about: 'For someone who has not registered by themselves. Then send them a link with Help sign in.',
      path: '/members?do=add',
      icon: 'members',
      access: [MemberAbilities.edit],
      keywords: 'new person',
    },
  ],
  glossary: {
    warrantable:
      'Able to hold a warrant: an adult with a verified, current membership, whose legal name, address and phone are on record.',
    guardian: 'The adult who acts for a member under 18.',
  },
};
