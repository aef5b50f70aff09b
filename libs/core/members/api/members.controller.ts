import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { Acting, Actor, Creates, Editable, Lists, Needs, Returns, SignedIn } from '@chancery/platform';
import { ChangeMembers } from './change-members';
import { Member, MemberAbilities } from './member';
import { MemberChanges, MemberDetail, MemberInput, MemberQuery, MemberSummary } from './member-shapes';
import { ReadMembers } from './read-members';

@Controller('members')
@Editable(Member)
export class MembersController {
  constructor(
    private readonly members: ReadMembers,
    private readonly changes: ChangeMembers,
  ) {}

  @Get()
  @Needs(MemberAbilities.view)
  @Lists(MemberSummary, 'List the members in reach')
  list(@Acting() actor: Actor, @Query() query: MemberQuery) {
    return this.members.list(actor, query);
  }

  @Get(':id')
  @SignedIn()
  @Returns(MemberDetail, 'Read a member')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.members.detail(actor, id);
  }

  @Post()
  @Needs(MemberAbilities.edit)
  @Creates(MemberDetail, 'Add a member')
  async create(@Acting() actor: Actor, @Body() input: MemberInput) {
    return this.members.present(actor, await this.changes.create(actor, input));
  }

  @Patch(':id')
  @SignedIn()
  @Returns(MemberDetail, 'Change a member: oneself, one’s child, or one in reach')
  async update(@Acting() actor: Actor, @Param('id') id: string, @Body() changes: MemberChanges) {
    return this.members.presentChanged(actor, await this.changes.update(actor, id, changes));
  }
}
