import { authWeb } from '@chancery/auth/web';
import { branchesWeb } from '@chancery/branches/web';
import { fieldWeb } from '@chancery/field/web';
import { forecastWeb } from '@chancery/forecast/web';
import { gatheringsWeb } from '@chancery/gatherings/web';
import { homeWeb } from '@chancery/home/web';
import { importsWeb } from '@chancery/imports/web';
import { kmpImportWeb } from '@chancery/kmp-import/web';
import { membersWeb } from '@chancery/members/web';
import { rbacWeb } from '@chancery/rbac/web';
import { notesWeb } from '@chancery/notes/web';
import { operationsWeb } from '@chancery/operations/web';
import { servicePrincipalsWeb } from '@chancery/service-principals/web';
import { settingsWeb } from '@chancery/settings/web';
import type { WebManifest } from '@chancery/ui';
import { warrantsWeb } from '@chancery/warrants/web';
import * as plugins from './plugins';

export const manifests: WebManifest[] = [
  branchesWeb,
  membersWeb,
  rbacWeb,
  warrantsWeb,
  servicePrincipalsWeb,
  authWeb,
  notesWeb,
  gatheringsWeb,
  fieldWeb,
  importsWeb,
  homeWeb,
  forecastWeb,
  settingsWeb,
  operationsWeb,
  ...Object.values<WebManifest>(plugins),
  kmpImportWeb,
];
