import type { Manifest } from '@chancery/platform';
import { GatheringAbilities } from './gathering';

export const GATHERINGS_GUIDE: Pick<Manifest, 'tasks' | 'glossary'> = {
  tasks: [
    {
      label: 'Put the calendar on my phone',
      about: 'Subscribe to the kingdom’s events, or to those that you are coming to.',
      path: '/calendar?do=subscribe',
      icon: 'calendar',
      access: 'open',
      keywords: 'feed ical webcal google subscribe',
    },
    {
      label: 'Add a gathering',
      about: 'An event, or a practice that repeats. Then name its steward, who can run it without any role.',
      path: '/calendar?do=add',
      icon: 'calendar',
      access: [GatheringAbilities.edit],
      keywords: 'new event practice meeting',
    },
  ],
  glossary: {
    gathering: 'An event, a practice or a meeting.',
    steward: 'Whoever runs one gathering. It takes no role or warrant.',
    RSVP: 'Saying that you are coming. Nobody sees it unless you share it.',
    'royal progress': 'A visit by royalty, which the public calendar announces.',
  },
};
