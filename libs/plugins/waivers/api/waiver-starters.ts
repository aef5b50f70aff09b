import { Injectable } from '@nestjs/common';
import { Contributes } from '@chancery/platform';
import { STARTER_PERMISSIONS, type StarterPermission } from '@chancery/rbac/api';
import { WaiverAbilities } from './waiver';

@Injectable()
@Contributes(STARTER_PERMISSIONS)
export class WaiverStarters {
  readonly permissions: StarterPermission[] = [
    {
      key: 'waivers.branch',
      name: 'Send and read a branch’s waivers',
      scoping_rule: 'Branch and Children',
      requires_warrant: true,
      abilities: [WaiverAbilities.view, WaiverAbilities.upload],
      roles: ['steward'],
    },
    {
      key: 'waivers.kingdom',
      name: 'Keep the kingdom’s waivers',
      scoping_rule: 'Global',
      abilities: Object.values(WaiverAbilities),
      roles: [],
    },
  ];
}
