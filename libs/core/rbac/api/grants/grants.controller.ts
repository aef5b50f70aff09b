import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { Stories, StoryLine } from '@chancery/members/api';
import { Acting, Actor, Creates, Database, EndInput, Lists, Needs, Returns, SignedIn } from '@chancery/platform';
import { RbacAbilities } from '../rbac-abilities';
import { Grant } from './grant';
import { EndedGrant, GrantDetail, GrantInput, GrantQuery } from './grant-shapes';
import { Grants } from './grants';
import { ReadGrants } from './read-grants';

@Controller('member-roles')
export class GrantsController {
  constructor(
    private readonly db: Database,
    private readonly stories: Stories,
    private readonly grants: Grants,
    private readonly reading: ReadGrants,
  ) {}

  @Get()
  @SignedIn()
  @Lists(GrantDetail, 'List the grants in reach, or one’s own')
  list(@Acting() actor: Actor, @Query() query: GrantQuery) {
    return this.reading.list(actor, query);
  }

  @Get(':id')
  @SignedIn()
  @Returns(GrantDetail, 'Read a grant')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.reading.detail(actor, id);
  }

  @Get(':id/story')
  @SignedIn()
  @Returns([StoryLine], 'Read who gave a grant, and who ended it')
  async story(@Acting() actor: Actor, @Param('id') public_id: string) {
    await this.reading.detail(actor, public_id);
    const grant = (await this.db.find(Grant, { public_id }))!;
    return this.stories.tell(await this.stories.deedsOf(actor, Grant, grant, 'granted', 'ended'));
  }

  @Post()
  @Needs(RbacAbilities.grant)
  @Creates(GrantDetail, 'Grant a role. This requests no warrant')
  async create(@Acting() actor: Actor, @Body() input: GrantInput) {
    return this.reading.detail(actor, (await this.grants.grantDirectly(actor, input)).public_id);
  }

  @Post(':id/end')
  @Needs(RbacAbilities.grant)
  @Returns(EndedGrant, 'End a direct grant and its warrants, or any grant of a plugin that is off')
  async end(@Acting() actor: Actor, @Param('id') id: string, @Body() input: EndInput) {
    await this.grants.endDirectly(actor, id, input);
    return this.reading.ended(actor, id);
  }
}
