import { Injectable } from '@nestjs/common';
import { type Actor, Contributes, type Finder, FINDERS, type Found, type Search } from '@chancery/platform';
import { BranchAbilities } from './branch';
import { BranchTrees } from './branch-tree';

@Injectable()
@Contributes(FINDERS)
export class BranchFinder implements Finder {
  readonly label = 'Branches';
  readonly order = 30;

  constructor(private readonly trees: BranchTrees) {}

  async find(actor: Actor, { matches }: Search): Promise<Found[]> {
    return (await this.trees.get()).all
      .filter(({ id, name, active }) => matches(name) && (active || actor.can(BranchAbilities.edit, id)))
      .map(({ public_id, name, type }) => ({
        label: name,
        about: type,
        path: `/branches/${public_id}`,
        icon: 'branches',
      }));
  }
}
