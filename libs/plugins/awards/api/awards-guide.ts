import type { Manifest } from '@chancery/platform';
import { AwardAbilities, HOLD_COURT } from './award-abilities';

export const AWARDS_GUIDE: Pick<Manifest, 'tasks' | 'glossary'> = {
  tasks: [
    {
      label: 'Recommend someone',
      about: 'Tell the Crown who deserves an award. They never see what you write.',
      path: '/awards/recommend',
      icon: 'recommend',
      access: 'open',
      keywords: 'award nominate',
      tile: 50,
      doorTile: 40,
    },
    {
      label: 'Plan or record a court',
      about: 'Order the awards, print them for the herald, and record what was given.',
      path: '/awards/court',
      icon: 'court',
      access: HOLD_COURT,
      keywords: 'agenda bestowal herald scroll',
    },
    {
      label: 'Import past awards',
      about: 'Fill the order of precedence from a spreadsheet.',
      path: '/awards/import',
      icon: 'precedence',
      access: [AwardAbilities.decide],
      keywords: 'spreadsheet csv excel',
    },
  ],
  glossary: { bestowal: 'The giving of an award, from the decision to the court at which it is given.' },
};
