import { IconFileImport } from '@tabler/icons-react';
import { route, type WebManifest } from '@chancery/ui';

export const importsWeb: WebManifest = {
  routes: [route('/imports', () => import('./imports-page'))],
  icons: { imports: IconFileImport },
};
