import { Controller, Injectable, Post } from '@nestjs/common';
import { BRANCH_TYPES } from '@chancery/branches/api';
import { hasMembers } from '@chancery/members/api';
import {
  Acting,
  Actor,
  conflict,
  Contributes,
  Database,
  FIRST_STEPS,
  type FirstStep,
  listed,
  Needs,
  ReturnsNothing,
  Settings,
  sql,
  type StepSource,
} from '@chancery/platform';
import { Role } from '@chancery/rbac/api';
import { OfficerAbilities } from './officer-abilities';
import { ChangeOffices } from './offices/change-offices';
import { addOffices, STARTER_LINES } from './offices/starter-offices';

@Controller('officers/starter-offices')
export class StarterOfficesController {
  constructor(
    private readonly db: Database,
    private readonly offices: ChangeOffices,
    private readonly settings: Settings,
  ) {}

  @Post()
  @Needs(OfficerAbilities.manage)
  @ReturnsNothing('Adopt the starter offices, in a kingdom that has no department')
  adopt(@Acting() actor: Actor) {
    return this.db.command(actor, async (tx) => {
      if ((await this.offices.lockAll(tx)).departments.size)
        throw conflict('WRONG_STATE', 'The starter offices are for a kingdom that has no departments yet.');
      const role = (await tx.find(Role, { starter_key: 'steward' }))?.id;
      await addOffices(tx, STARTER_LINES, {
        types: this.settings.get(BRANCH_TYPES),
        kingdomRole: role,
        branchRole: role,
      });
    });
  }
}

@Injectable()
@Contributes(FIRST_STEPS)
export class OfficerSteps implements StepSource {
  constructor(private readonly db: Database) {}

  async steps(): Promise<FirstStep[]> {
    const offices = await this.db.exists(sql`officers_offices WHERE deleted IS NULL`);
    const begun = await this.db.exists(sql`officers_departments WHERE deleted IS NULL`);
    const ready = offices && (await hasMembers(this.db));
    return [
      {
        order: 30,
        title: 'Choose your offices',
        detail: `The starter set has a kingdom, regional and local ${listed(STARTER_LINES.map(([, title]) => title))}. Change them as you like.`,
        done: offices,
        action: begun
          ? { label: 'Add offices', page: '/officers/offices' }
          : { label: 'Adopt the starter offices', post: '/officers/starter-offices', done: 'The offices are added.' },
      },
      {
        order: 60,
        title: 'Appoint a seneschal',
        detail: 'Choose a branch, and who runs it.',
        done: await this.db.exists(sql`officers_officers`),
        action: ready ? { label: 'Appoint', page: '/officers/appoint' } : undefined,
      },
    ];
  }
}
