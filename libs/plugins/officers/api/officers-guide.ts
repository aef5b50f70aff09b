import type { Manifest } from '@chancery/platform';
import { OfficerAbilities } from './officer-abilities';

export const OFFICERS_GUIDE: Pick<Manifest, 'tasks' | 'glossary'> = {
  tasks: [
    {
      label: 'Write to my officers',
      about: 'The seneschal and the other officers of your home branch, each with their address.',
      path: '/officers/mine',
      icon: 'write',
      access: 'signed-in',
      keywords: 'seneschal marshal herald contact email mail',
      tile: 40,
    },
    {
      label: 'Find an officer',
      about: 'Who holds each office, and how to reach them.',
      path: '/officers/directory',
      icon: 'directory',
      access: 'open',
      keywords: 'seneschal contact',
      doorTile: 20,
    },
    {
      label: 'Appoint an officer',
      about: 'Choose the branch and the office. You see what follows before you confirm.',
      path: '/officers/appoint',
      icon: 'terms',
      access: [OfficerAbilities.appoint],
      keywords: 'successor vacancy hire release',
      tile: 45,
    },
  ],
  glossary: {
    office: 'A job in a branch, such as seneschal or herald.',
    term: 'One member’s time in an office. To release someone is to end it early.',
    seneschal: 'The officer who runs a branch, and the first one to ask.',
  },
};
