import { Injectable } from '@nestjs/common';
import {
  type Actor,
  conflict,
  Database,
  DomainError,
  fieldRefusal,
  Settings,
  type Transaction,
} from '@chancery/platform';
import { Branch, BRANCH_TYPES, BranchAbilities } from './branch';
import type { BranchChanges, BranchInput } from './branch-shapes';
import { type BranchTree, BranchTrees } from './branch-tree';

@Injectable()
export class ChangeBranches {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly settings: Settings,
  ) {}

  create(actor: Actor, { parent_id, ...fields }: BranchInput): Promise<Branch> {
    return this.db.command(actor, async (tx) => {
      const tree = await this.lockTree(tx);
      const parentId = parent_id ? tree.activeInField(parent_id, 'parent_id').id : null;
      actor.require(BranchAbilities.edit, parentId);
      this.checkType(fields.type);
      return tx.insert(Branch, { ...fields, parent_id: parentId });
    });
  }

  update(actor: Actor, publicId: string, { parent_id, ...fields }: BranchChanges): Promise<Branch> {
    return this.db.command(actor, async (tx) => {
      const tree = await this.lockTree(tx);
      const branch = tree.inPath(publicId);
      actor.require(BranchAbilities.edit, branch.id);
      if (fields.type !== undefined && fields.type !== branch.type) this.checkType(fields.type);
      if (fields.active === !branch.active) actor.require(BranchAbilities.edit, branch.parent_id);
      const parentId = parent_id === undefined ? branch.parent_id : this.checkMove(actor, tree, branch, parent_id);
      return tx.update(Branch, branch, { ...fields, parent_id: parentId });
    });
  }

  async delete(actor: Actor, publicId: string): Promise<void> {
    try {
      await this.db.command(actor, async (tx) => {
        const branch = (await this.lockTree(tx)).inPath(publicId);
        actor.require(BranchAbilities.edit, branch.id);
        actor.require(BranchAbilities.edit, branch.parent_id);
        await tx.remove(Branch, branch);
      });
    } catch (error) {
      if (!(error instanceof DomainError && error.code === 'IN_USE')) throw error;
      throw conflict('IN_USE', 'This branch has members, branches or history. Deactivate it instead.');
    }
  }

  /** Changes to the tree take turns: two moves that are each sound could together make a cycle. */
  async lockTree(tx: Transaction): Promise<BranchTree> {
    await tx.takeTurn('branch tree');
    return this.trees.get(tx);
  }

  private checkMove(actor: Actor, tree: BranchTree, branch: Branch, parentPublicId: string | null): number | null {
    const parentId = parentPublicId ? tree.inField(parentPublicId, 'parent_id').id : null;
    if (parentId === branch.parent_id) return parentId;
    // A move changes whose reach the branch is in, so it takes authority on both sides.
    actor.require(BranchAbilities.edit, branch.parent_id);
    actor.require(BranchAbilities.edit, parentId);
    if (parentId !== null && tree.subtree(branch.id).includes(parentId)) {
      throw fieldRefusal(
        'BRANCH_CYCLE',
        'parent_id',
        `${branch.name} cannot go under itself or one of its own branches.`,
      );
    }
    return parentPublicId ? tree.activeInField(parentPublicId, 'parent_id').id : null;
  }

  private checkType(type: string): void {
    const types = this.settings.get(BRANCH_TYPES);
    if (!types.includes(type))
      throw fieldRefusal('UNKNOWN_TYPE', 'type', `The type must be one of: ${types.join(', ')}.`);
  }
}
