import { Domain, Sections } from '@chancery/platform';
import { Branch, BRANCH_TYPES, BranchAbilities } from './branch';
import { BranchFinder } from './branch-finder';
import { BranchTrees } from './branch-tree';
import { BranchesGrid } from './branches-grid';
import { createBranches } from './branches-migration';
import { BranchesController } from './branches.controller';
import { ChangeBranches } from './change-branches';
import { ReadBranches } from './read-branches';
import { SampleBranches } from './sample-branches';

@Domain({
  name: 'Branches',
  description: 'The tree of branches.',
  controllers: [BranchesController],
  providers: [BranchFinder, BranchTrees, ReadBranches, ChangeBranches, BranchesGrid, SampleBranches],
  entities: [Branch],
  migrations: [createBranches],
  abilities: BranchAbilities,
  settings: [BRANCH_TYPES],
  navigation: [
    {
      label: 'Branches',
      path: '/branches',
      about: 'Every branch of the kingdom, as a tree.',
      keywords: 'groups shires baronies',
      section: Sections.people,
      order: 20,
      icon: 'branches',
      access: 'open',
    },
  ],
  conflicts: { branches_name_key: { field: 'name', message: 'A branch already has that name.' } },
})
export class BranchesModule {}
