import { Injectable } from '@nestjs/common';
import { Contributes } from '@chancery/platform';
import { STARTER_PERMISSIONS, type StarterPermission } from '@chancery/rbac/api';
import { OfficerAbilities } from './officer-abilities';

const { view, appoint, release, edit, reachTree } = OfficerAbilities;

@Injectable()
@Contributes(STARTER_PERMISSIONS)
export class OfficerStarters {
  readonly permissions: StarterPermission[] = [
    {
      key: 'officers.own-tree',
      name: 'Appoint below one’s own office',
      scoping_rule: 'Branch and Children',
      requires_warrant: true,
      abilities: [view, appoint, release, edit, reachTree, OfficerAbilities.export],
      roles: ['steward'],
    },
    {
      key: 'officers.see',
      name: 'See all officers',
      scoping_rule: 'Global',
      abilities: [view, OfficerAbilities.export],
      roles: ['clerk', 'signer'],
    },
  ];
}
