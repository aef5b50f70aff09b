import { IconHome } from '@tabler/icons-react';
import { route, type WebManifest } from '@chancery/ui';

export const homeWeb: WebManifest = { routes: [route('/', () => import('./home-page'))], icons: { home: IconHome } };
