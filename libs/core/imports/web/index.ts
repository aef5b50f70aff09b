import { IconFileImport } from '@tabler/icons-react';
import { lazy } from 'react';
import { route, type WebManifest } from '@chancery/ui';

/** The whole of an import, with its preview, for a plugin's own kind. Put it in a `Suspense`. */
export const SpreadsheetImport = lazy(async () => ({ default: (await import('./imports-page')).Import }));

export const importsWeb: WebManifest = {
  routes: [route('/imports', () => import('./imports-page'))],
  icons: { imports: IconFileImport },
};
