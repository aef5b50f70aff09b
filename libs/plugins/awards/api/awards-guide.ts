import type { Manifest } from '@chancery/platform';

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
  ],
};
