import { IconCertificate2, IconKey, IconShieldCheck, IconUserShield } from '@tabler/icons-react';
import { route, slot, type WebManifest } from '@chancery/ui';

export * from './catalogue-pickers';
export * from './end-all-warrants';

export const rbacWeb: WebManifest = {
  routes: [
    route('/access', () => import('./check-access-page')),
    route('/grants', () => import('./grants-page')),
    route('/roles', () => import('./roles-page')),
    route('/roles/:id', () => import('./role-page')),
    route('/permissions', () => import('./permissions-page')),
    route('/permissions/:id', () => import('./permission-page')),
  ],
  slots: [
    slot(
      'member.tabs',
      {
        key: 'roles',
        label: 'Roles',
        order: 40,
        when: 'view_roles',
        idle: ({ holds, actions }) => !holds?.includes('Roles') && !actions.includes('grant_role'),
      },
      () => import('./member-roles'),
    ),
  ],
  icons: { 'check-access': IconShieldCheck, grants: IconCertificate2, roles: IconUserShield, permissions: IconKey },
};
