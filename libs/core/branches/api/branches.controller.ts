import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { Acting, Actor, Creates, Editable, Lists, Needs, Open, Returns, ReturnsNothing } from '@chancery/platform';
import { Branch, BranchAbilities } from './branch';
import {
  BranchChanges,
  BranchDetail,
  BranchInput,
  BranchQuery,
  BranchSummary,
  BranchTreeDetail,
  MoveInput,
} from './branch-shapes';
import { ChangeBranches } from './change-branches';
import { ReadBranches } from './read-branches';

@Controller('branches')
@Editable(Branch)
export class BranchesController {
  constructor(
    private readonly branches: ReadBranches,
    private readonly changes: ChangeBranches,
  ) {}

  @Get()
  @Open()
  @Lists(BranchSummary, 'List branches')
  list(@Acting() actor: Actor, @Query() query: BranchQuery) {
    return this.branches.list(actor, query);
  }

  @Get('tree')
  @Open()
  @Returns(BranchTreeDetail, 'Read every branch at once, with the branch types')
  tree(@Acting() actor: Actor) {
    return this.branches.tree(actor);
  }

  @Get(':id')
  @Open()
  @Returns(BranchDetail, 'Read a branch')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.branches.detail(actor, id);
  }

  @Post()
  @Needs(BranchAbilities.edit)
  @Creates(BranchDetail, 'Add a branch')
  async create(@Acting() actor: Actor, @Body() input: BranchInput) {
    return this.branches.detail(actor, (await this.changes.create(actor, input)).public_id);
  }

  @Patch(':id')
  @Needs(BranchAbilities.edit)
  @Returns(BranchDetail, 'Change a branch')
  async update(@Acting() actor: Actor, @Param('id') id: string, @Body() changes: BranchChanges) {
    await this.changes.update(actor, id, changes);
    return this.branches.detail(actor, id);
  }

  @Post(':id/move')
  @Needs(BranchAbilities.edit)
  @Returns(BranchDetail, 'Move a branch, with all below it')
  move(@Acting() actor: Actor, @Param('id') id: string, @Body() input: MoveInput) {
    return this.update(actor, id, input);
  }

  @Post(':id/deactivate')
  @Needs(BranchAbilities.edit)
  @Returns(BranchDetail, 'Deactivate a branch')
  deactivate(@Acting() actor: Actor, @Param('id') id: string) {
    return this.update(actor, id, { active: false });
  }

  @Delete(':id')
  @Needs(BranchAbilities.edit)
  @ReturnsNothing('Delete a branch that nothing refers to')
  delete(@Acting() actor: Actor, @Param('id') id: string) {
    return this.changes.delete(actor, id);
  }
}
