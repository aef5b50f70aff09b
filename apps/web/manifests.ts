import { authWeb } from '@chancery/auth/web';
import { branchesWeb } from '@chancery/branches/web';
import { homeWeb } from '@chancery/home/web';
import { membersWeb } from '@chancery/members/web';
import type { WebManifest } from '@chancery/ui';
import * as plugins from './plugins';

export const manifests: WebManifest[] = [
  branchesWeb,
  membersWeb,
  authWeb,
  homeWeb,
  ...Object.values<WebManifest>(plugins),
];
