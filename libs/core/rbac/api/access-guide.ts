import type { Manifest } from '@chancery/platform';
import { RbacAbilities } from './rbac-abilities';

export const ACCESS_GUIDE: Pick<Manifest, 'tasks' | 'glossary'> = {
  tasks: [
    {
      label: 'Give someone a role',
      about: 'For a role that comes with no office. If it needs a warrant, put it on a roster afterwards.',
      path: '/grants?do=grant',
      icon: 'grants',
      access: [RbacAbilities.grant],
      keywords: 'grant permission signer',
    },
  ],
  glossary: {
    ability: 'One thing that Chancery lets someone do, such as seeing members.',
    permission: 'A set of abilities, with where they apply and on what conditions.',
    role: 'A named set of permissions. It usually comes with an office.',
    grant: 'One member’s holding of a role, at a branch and for a span of time.',
    'service principal': 'A program, such as a gate system, that calls Chancery with a token of its own.',
  },
};
