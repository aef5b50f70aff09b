import { IconTruckDelivery } from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export const kmpImportWeb: WebManifest = {
  routes: [route('/move-from-kmp', () => import('./import-page'))],
  slots: [slot('set-up.options', { key: 'kmp', order: 10 }, () => import('./set-up-option'))],
  icons: { 'move-from-kmp': IconTruckDelivery },
};
