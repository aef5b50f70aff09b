import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { MemberName, memberName } from '@chancery/members/api';
import { Acting, Actor, Creates, Database, EndInput, Lists, Needs, Returns, SignedIn } from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import { ApproversQuery, AuthorizationDetail, AuthorizationQuery, RequestInput } from './authorization-shapes';
import { AuthorizationTerms } from './authorization-terms';
import { ReadAuthorizations } from './read-authorizations';
import { RequestAuthorizations } from './request-authorizations';

@Controller('activities')
export class AuthorizationsController {
  constructor(
    private readonly db: Database,
    private readonly authorizations: ReadAuthorizations,
    private readonly requests: RequestAuthorizations,
    private readonly terms: AuthorizationTerms,
  ) {}

  @Get('approvers')
  @SignedIn()
  @Returns([MemberName], 'List who may approve a member’s request for an activity')
  async approvers(@Acting() actor: Actor, @Query() query: ApproversQuery) {
    return (await this.requests.prepare(this.db, actor, query)).eligible.map(memberName);
  }

  @Get('authorizations')
  @SignedIn()
  @Lists(AuthorizationDetail, 'List the authorizations in reach, or one’s own or one’s child’s')
  list(@Acting() actor: Actor, @Query() query: AuthorizationQuery) {
    return this.authorizations.list(actor, query);
  }

  @Get('authorizations/:id')
  @SignedIn()
  @Returns(AuthorizationDetail, 'Read an authorization')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.authorizations.detail(actor, id);
  }

  @Post('authorizations')
  @SignedIn()
  @Creates(AuthorizationDetail, 'Request or renew an authorization')
  async request(@Acting() actor: Actor, @Body() input: RequestInput) {
    return this.authorizations.detail(actor, (await this.requests.request(actor, input)).public_id);
  }

  @Post('authorizations/:id/retract')
  @SignedIn()
  @Returns(AuthorizationDetail, 'Retract a pending request')
  async retract(@Acting() actor: Actor, @Param('id') id: string) {
    await this.requests.retract(actor, id);
    return this.authorizations.detail(actor, id);
  }

  @Post('authorizations/:id/revoke')
  @Needs(ActivityAbilities.revoke)
  @Returns(AuthorizationDetail, 'Revoke an authorization, and the role that it gave')
  async revoke(@Acting() actor: Actor, @Param('id') id: string, @Body() input: EndInput) {
    await this.terms.revoke(actor, id, input);
    return this.authorizations.detail(actor, id);
  }
}
