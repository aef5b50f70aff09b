import { IconAward, IconCrown, IconFeather, IconLayoutKanban, IconNotes } from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export const awardsWeb: WebManifest = {
  routes: [
    route('/awards', () => import('./awards-page')),
    route('/awards/recommend', () => import('./recommend-page'), { open: true }),
    route('/awards/board', () => import('./board/board-page')),
    route('/awards/recommendations', () => import('./recommendations-page')),
    route('/awards/recommendations/:id', () => import('./recommendation-page')),
    route('/awards/court', () => import('./court-page')),
  ],
  slots: [slot('member.panels', { key: 'awards', order: 50, when: 'view_awards' }, () => import('./member-awards'))],
  icons: {
    recommend: IconFeather,
    board: IconLayoutKanban,
    recommendations: IconNotes,
    court: IconCrown,
    awards: IconAward,
  },
};
