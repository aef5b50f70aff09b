import { Controller, Injectable, Post } from '@nestjs/common';
import {
  Acting,
  Actor,
  conflict,
  Contributes,
  Database,
  FIRST_STEPS,
  type FirstStep,
  Needs,
  ReturnsNothing,
  sql,
  type StepSource,
} from '@chancery/platform';
import { addRole } from '@chancery/rbac/api';
import { ActivityAbilities } from './activity-settings';
import { Activity, ActivityGroup } from './catalogue/activity';

// Each group's activities, with their youngest and oldest ages.
const STARTERS: Record<string, [name: string, least: number, most?: number][]> = {
  Armoured: [
    ['Armoured Combat', 18],
    ['Great Weapon', 18],
    ['Spear', 18],
    ['Combat Archery', 18],
  ],
  Rapier: [
    ['Single Rapier', 16],
    ['Cut and Thrust', 18],
  ],
  Equestrian: [['Riding', 16]],
  Youth: [['Youth Combat', 6, 17]],
};

const ANY_GROUP = sql`activities_groups`;

@Controller('activities/starter-activities')
export class StarterActivitiesController {
  constructor(private readonly db: Database) {}

  @Post()
  @Needs(ActivityAbilities.manage)
  @ReturnsNothing('Adopt the starter activities and their marshals’ roles, in a kingdom that has none')
  adopt(@Acting() actor: Actor) {
    actor.requireSuperUser('add the starter activities and their roles');
    return this.db.command(actor, async (tx) => {
      await tx.takeTurn('starter activities');
      if (await tx.exists(ANY_GROUP))
        throw conflict('WRONG_STATE', 'The starter activities are for a kingdom that has none yet.');
      for (const [name, activities] of Object.entries(STARTERS)) {
        const { permission_id } = await addRole(tx, `${name} Authorizing Marshal`, {
          name: `Authorize in ${name}`,
          scoping_rule: 'Branch and Children',
          require_active_membership: true,
          abilities: [ActivityAbilities.view.name],
        });
        const shared = {
          activity_group_id: (await tx.insert(ActivityGroup, { name })).id,
          permission_id,
          term_length: 48,
          term_unit: 'months' as const,
        };
        await tx.insertAll(
          Activity,
          activities.map(([title, minimum_age, maximum_age = null]) => ({
            ...shared,
            name: title,
            minimum_age,
            maximum_age,
          })),
        );
      }
    });
  }
}

@Injectable()
@Contributes(FIRST_STEPS)
export class ActivitySteps implements StepSource {
  constructor(private readonly db: Database) {}

  async steps(): Promise<FirstStep[]> {
    return [
      {
        order: 32,
        optional: true,
        title: 'Choose your activities',
        detail:
          'Armoured, rapier, equestrian and youth authorizations, with a role for each group’s marshals. Check the ages against your rules.',
        done: await this.db.exists(ANY_GROUP),
        action: {
          label: 'Adopt the starter activities',
          post: '/activities/starter-activities',
          done: 'The activities are added.',
        },
      },
    ];
  }
}
