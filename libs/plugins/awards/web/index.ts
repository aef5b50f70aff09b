import { IconAward, IconCrown, IconFeather, IconLayoutKanban, IconListNumbers, IconNotes } from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export const awardsWeb: WebManifest = {
  routes: [
    route('/awards', () => import('./awards-page')),
    route('/awards/recommend', () => import('./recommend-page'), { open: true }),
    route('/awards/board', () => import('./board/board-page')),
    route('/awards/recommendations', () => import('./recommendations-page')),
    route('/awards/recommendations/:id', () => import('./recommendation-page')),
    route('/awards/court', () => import('./court/court-page')),
    route('/awards/court/:id', () => import('./court/agenda-page')),
    route('/awards/court/:id/print', () => import('./court/print-page')),
    route('/awards/court/:id/record', () => import('./court/record-page')),
    route('/awards/bestowals/:id', () => import('./bestowals/bestowal-page')),
    route('/awards/precedence', () => import('./precedence/precedence-page'), { open: true }),
    route('/awards/import', () => import('./precedence/import-page')),
  ],
  slots: [
    slot('member.panels', { key: 'awards', order: 50, when: 'view_awards' }, () => import('./member-awards')),
    slot('profile.panels', { key: 'awards', order: 50 }, () => import('./precedence/profile-awards')),
    slot(
      'gathering.tabs',
      { key: 'court', label: 'Court', order: 60, when: 'view_court' },
      () => import('./court/gathering-court'),
    ),
  ],
  icons: {
    recommend: IconFeather,
    board: IconLayoutKanban,
    recommendations: IconNotes,
    court: IconCrown,
    awards: IconAward,
    precedence: IconListNumbers,
  },
};
