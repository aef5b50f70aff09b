import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  Database,
  Lists,
  Needs,
  PageQuery,
  ReasonInput,
  Returns,
  ReturnsNothing,
} from '@chancery/platform';
import { MemberAbilities } from '../member';
import { EraseMembers } from './erase-members';
import { LikelyDuplicate, MergeInput, MergeOutcome, MergeQuery } from './identity-shapes';
import { likelyDuplicates } from './likely-duplicates';
import { MergeMembers } from './merge-members';

@Controller()
export class IdentityController {
  constructor(
    private readonly db: Database,
    private readonly merges: MergeMembers,
    private readonly erasures: EraseMembers,
  ) {}

  @Get('member-duplicates')
  @Needs(MemberAbilities.merge)
  @Lists(LikelyDuplicate, 'List pairs of records that may be one person')
  duplicates(@Acting() actor: Actor, @Query() query: PageQuery) {
    return likelyDuplicates(this.db, actor, query);
  }

  @Post('members/:id/merge')
  @Needs(MemberAbilities.merge)
  @Returns(MergeOutcome, 'Merge a duplicate into this member. Its ids then lead here')
  merge(@Acting() actor: Actor, @Param('id') id: string, @Body() input: MergeInput, @Query() { dry_run }: MergeQuery) {
    return this.merges.merge(actor, id, input, dry_run);
  }

  @Post('members/:id/erase')
  @Needs(MemberAbilities.erase)
  @ReturnsNothing('Erase a member’s name and details from every table, for good')
  erase(@Acting() actor: Actor, @Param('id') id: string, @Body() { reason }: ReasonInput) {
    return this.erasures.erase(actor, id, reason);
  }
}
