import { IconActivityHeartbeat, IconHistory, IconMail, IconMailForward } from '@tabler/icons-react';
import { route, type WebManifest } from '@chancery/ui';

export const operationsWeb: WebManifest = {
  routes: [
    route('/audit-log', () => import('./audit-page')),
    route('/jobs', () => import('./jobs-page')),
    route('/mail-templates', () => import('./mail-templates-page')),
    route('/mail-templates/:key', () => import('./mail-template-page')),
    route('/status', () => import('./status-page')),
  ],
  icons: { audit: IconHistory, jobs: IconMailForward, mail: IconMail, status: IconActivityHeartbeat },
};
