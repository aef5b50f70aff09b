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
  raise,
  type Reader,
  ReturnsNothing,
  sql,
  type StepSource,
} from '@chancery/platform';
import { addRole } from '@chancery/rbac/api';
import { AwardAbilities } from './award-abilities';
import { Award, AwardDomain, AwardLevel } from './catalogue/award';

const LEVELS = ['Award', 'Grant', 'Peerage'];
const DOMAINS = { Service: 'work for others', Arts: 'skill in an art or science', Martial: 'skill on the field' };
const DEGREES = ['Award for', 'Order of', 'Peerage of'];

const hasBegun = async (reader: Reader) =>
  (await reader.exists(sql`awards_domains`)) || reader.exists(sql`awards_levels`);

const kingdomOf = (reader: Reader) =>
  reader.first<{ id: number }>(
    sql`SELECT id FROM branches WHERE parent_id IS NULL AND active ORDER BY type <> 'Kingdom', id`,
  );

@Controller('awards/starter-awards')
export class StarterAwardsController {
  constructor(private readonly db: Database) {}

  @Post()
  @Needs(AwardAbilities.manage)
  @ReturnsNothing('Adopt the starter awards and a role that decides them, in a kingdom that has none')
  adopt(@Acting() actor: Actor) {
    actor.requireSuperUser('add the starter awards and their role');
    return this.db.command(actor, async (tx) => {
      await tx.takeTurn('starter awards');
      if (await hasBegun(tx)) throw conflict('WRONG_STATE', 'The starter awards are for a kingdom that has none yet.');
      const kingdom =
        (await kingdomOf(tx)) ??
        raise(conflict('WRONG_STATE', 'Add the kingdom as a branch first. It gives the awards.'));
      const abilities = [AwardAbilities.view.name, AwardAbilities.decide.name];
      await addRole(tx, 'Sovereign', { name: 'Decide all awards', scoping_rule: 'Global', abilities });
      const levels = await tx.insertAll(
        AwardLevel,
        LEVELS.map((name, index) => ({ name, position: index + 1 })),
      );
      for (const [name, merit] of Object.entries(DOMAINS)) {
        const shared = {
          domain_id: (await tx.insert(AwardDomain, { name })).id,
          branch_id: kingdom.id,
          description: `Given for ${merit}.`,
        };
        const subject = name === 'Martial' ? 'Prowess' : name;
        await tx.insertAll(
          Award,
          levels.map(({ id }, index) => ({ ...shared, name: `${DEGREES[index]} ${subject}`, level_id: id })),
        );
      }
    });
  }
}

@Injectable()
@Contributes(FIRST_STEPS)
export class AwardSteps implements StepSource {
  constructor(private readonly db: Database) {}

  async steps(): Promise<FirstStep[]> {
    const action = { label: 'Adopt the starter awards', post: '/awards/starter-awards', done: 'The awards are added.' };
    return [
      {
        order: 34,
        optional: true,
        title: 'Choose your awards',
        detail: 'Three levels each for service, arts and prowess, under plain names to replace with your own.',
        done: await hasBegun(this.db),
        action: (await kingdomOf(this.db)) && action,
      },
    ];
  }
}
