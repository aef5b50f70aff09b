import { Injectable } from '@nestjs/common';
import { Contributes, Database, FIRST_STEPS, type FirstStep, type StepSource } from '@chancery/platform';
import { STARTER_PERMISSIONS, type StarterPermission } from '@chancery/rbac/api';
import { GatheringAbilities, GatheringType } from './gathering';

const { edit, attendance, gate } = GatheringAbilities;

/** What a new kingdom is given to begin its calendar with. */
@Injectable()
@Contributes(STARTER_PERMISSIONS)
@Contributes(FIRST_STEPS)
export class GatheringStarters implements StepSource {
  readonly permissions: StarterPermission[] = [
    {
      key: 'gatherings.branch',
      name: 'Hold a branch’s gatherings',
      scoping_rule: 'Branch and Children',
      requires_warrant: true,
      abilities: [edit, attendance, gate, GatheringAbilities.export],
      roles: ['steward'],
    },
    {
      key: 'gatherings.kingdom',
      name: 'Keep the kingdom’s calendar',
      scoping_rule: 'Global',
      abilities: Object.values(GatheringAbilities),
      roles: [],
    },
  ];

  constructor(private readonly db: Database) {}

  async steps(): Promise<FirstStep[]> {
    return [
      {
        order: 45,
        title: 'Choose your types of gathering',
        detail: 'The starter set has kingdom and local events, practices and meetings, with the usual activities.',
        done: Boolean(await this.db.find(GatheringType, {})),
        optional: true,
        action: { label: 'Adopt the starter types', post: '/gathering-types/starters', done: 'The types are added.' },
      },
    ];
  }
}
