import type { Manifest } from '@chancery/platform';
import { WarrantAbilities } from './warrant-settings';

export const WARRANTS_GUIDE: Pick<Manifest, 'tasks' | 'glossary'> = {
  tasks: [
    {
      label: 'Renew warrants',
      about: 'Put officers whose warrants are missing or ending on a roster, and send it to be signed.',
      path: '/warrant-rosters/new',
      icon: 'rosters',
      access: [WarrantAbilities.request],
      keywords: 'new roster request warrant',
    },
  ],
  glossary: {
    warrant:
      'The kingdom’s signed word that someone may act in an office, between two dates. Without it, the office’s powers do not work.',
    roster: 'A list of warrants that is signed as a whole.',
    'warrant period': 'A span of time, often a reign or a year, to which warrants are cut.',
  },
};
