import { Injectable } from '@nestjs/common';
import {
  type Actor,
  allowed,
  Details,
  type DetailSubject,
  kmpStamps,
  Page,
  pick,
  Settings,
  sortedBy,
} from '@chancery/platform';
import { type Branch, BRANCH_TYPES, BranchAbilities, branchRef } from './branch';
import type { BranchDetail, BranchQuery, BranchSummary, BranchTreeDetail } from './branch-shapes';
import { type BranchTree, BranchTrees } from './branch-tree';

declare module '@chancery/platform' {
  interface DetailSubjects {
    branch: DetailSubject;
  }
}

function summarise(branch: Branch, tree: BranchTree): BranchSummary {
  return {
    ...branchRef(branch),
    ...pick(branch, ['location', 'type', 'can_have_members', 'active']),
    parent_id: tree.get(branch.parent_id)?.public_id ?? null,
  };
}

/** One whose parent is closed hangs from the nearest that is open, so that the tree stays whole. */
const openBranches = (tree: BranchTree): BranchSummary[] =>
  tree.all
    .filter(({ active }) => active)
    .map((branch) => ({
      ...summarise(branch, tree),
      parent_id: tree.ancestors(branch.id).find(({ active }) => active)?.public_id ?? null,
    }));

/** A closed branch is in no list that visitors get. */
const seesClosed = ({ kind }: Actor) => kind !== 'anonymous';

/** Branches are public. */
@Injectable()
export class ReadBranches {
  constructor(
    private readonly trees: BranchTrees,
    private readonly details: Details,
    private readonly settings: Settings,
  ) {}

  async list(actor: Actor, query: BranchQuery): Promise<Page<BranchSummary>> {
    const tree = await this.trees.get();
    const matching = sortedBy(tree.all, query, ['id', 'name', 'location', 'type', 'created', 'modified'])
      .map((branch) => summarise(branch, tree))
      .filter(({ active }) => active || (query.include_inactive && seesClosed(actor)))
      .filter(({ type }) => !query.type || type.toLowerCase() === query.type.toLowerCase())
      .filter(({ parent_id }) => !query.parent || parent_id === query.parent);
    return Page.of(matching, query);
  }

  async tree(actor: Actor): Promise<BranchTreeDetail> {
    const tree = await this.trees.get();
    return {
      branches: seesClosed(actor) ? tree.all.map((branch) => summarise(branch, tree)) : openBranches(tree),
      types: this.settings.get(BRANCH_TYPES),
      actions: allowed({ create: actor.can(BranchAbilities.edit) }),
    };
  }

  async detail(actor: Actor, publicId: string): Promise<BranchDetail> {
    const tree = await this.trees.get();
    const branch = tree.inPath(publicId);
    const parent = tree.get(branch.parent_id);
    const mayEdit = actor.can(BranchAbilities.edit, branch.id);
    const mayPlace = mayEdit && actor.can(BranchAbilities.edit, branch.parent_id);
    return this.details.extend(
      actor,
      'branch',
      { id: branch.id, branch_id: branch.id },
      {
        ...summarise(branch, tree),
        ...pick(branch, ['domain', 'links']),
        ...kmpStamps(branch),
        parent: parent ? { ...branchRef(parent), type: parent.type } : null,
        children: tree
          .childrenOf(branch.id)
          .filter(({ active }) => active)
          .map((child) => ({ ...branchRef(child), type: child.type, location: child.location })),
        actions: allowed({
          edit: mayEdit,
          add_child: mayEdit && branch.active,
          move: mayPlace,
          deactivate: mayPlace && branch.active,
          reactivate: mayPlace && !branch.active,
          delete: mayPlace && !tree.childrenOf(branch.id).length,
        }),
      },
    );
  }
}
