import { Injectable } from '@nestjs/common';
import { Contributes } from '@chancery/platform';
import { STARTER_PERMISSIONS, type StarterPermission } from '@chancery/rbac/api';
import { WarrantAbilities } from './warrant-settings';

const { view, request, approve, cancel, managePeriods } = WarrantAbilities;

@Injectable()
@Contributes(STARTER_PERMISSIONS)
export class WarrantStarters {
  readonly permissions: StarterPermission[] = [
    {
      key: 'sign-rosters',
      name: 'Sign any warrant roster',
      scoping_rule: 'Global',
      abilities: [view, approve, cancel],
      roles: ['signer'],
    },
    {
      key: 'prepare-rosters',
      name: 'Prepare any warrant roster',
      scoping_rule: 'Global',
      abilities: [view, request, managePeriods, WarrantAbilities.export],
      roles: ['clerk'],
    },
    {
      key: 'branch-warrants',
      name: 'Request a branch’s warrants',
      scoping_rule: 'Branch and Children',
      requires_warrant: true,
      abilities: [view, request],
      roles: ['steward'],
    },
  ];
}
