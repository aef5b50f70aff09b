import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { ApiExtraModels } from '@nestjs/swagger';
import {
  Acting,
  Actor,
  Creates,
  Editable,
  EndInput,
  IntId,
  Lists,
  Needs,
  PageQuery,
  Returns,
  ReturnsNothing,
  SignedIn,
} from '@chancery/platform';
import { ChangePrincipals } from './change-principals';
import { Principal, PrincipalAbilities, SEE_PRINCIPALS } from './principal';
import {
  HeldPermission,
  IssuedServiceToken,
  OwnPrincipal,
  PrincipalChanges,
  PrincipalDetail,
  PrincipalInput,
  PrincipalSummary,
  ServiceGrantDetail,
  ServiceGrantInput,
  ServiceRequestDetail,
  ServiceTokenDetail,
  ServiceTokenInput,
} from './principal-shapes';
import { ReadPrincipals } from './read-principals';

const { manage } = PrincipalAbilities;
const PrincipalId = () => IntId('Service principal');

@Controller('service-principals')
@Editable(Principal)
export class ServicePrincipalsController {
  constructor(
    private readonly principals: ReadPrincipals,
    private readonly changes: ChangePrincipals,
  ) {}

  @Get('me')
  @SignedIn()
  @ApiExtraModels(HeldPermission)
  @Returns(OwnPrincipal, 'Read the service principal that is calling')
  me(@Acting() actor: Actor) {
    return this.principals.own(actor);
  }

  @Get()
  @Needs(...SEE_PRINCIPALS)
  @Lists(PrincipalSummary, 'List service principals')
  list(@Query() query: PageQuery) {
    return this.principals.list(query);
  }

  @Get(':id')
  @Needs(...SEE_PRINCIPALS)
  @Returns(PrincipalDetail, 'Read a service principal')
  read(@Acting() actor: Actor, @PrincipalId() id: number) {
    return this.principals.detail(actor, id);
  }

  @Post()
  @Needs(manage)
  @Creates(PrincipalDetail, 'Add a service principal')
  async create(@Acting() actor: Actor, @Body() input: PrincipalInput) {
    return this.principals.detail(actor, (await this.changes.create(actor, input)).id);
  }

  @Patch(':id')
  @Needs(manage)
  @Returns(PrincipalDetail, 'Change a service principal')
  async update(@Acting() actor: Actor, @PrincipalId() id: number, @Body() changes: PrincipalChanges) {
    await this.changes.update(actor, id, changes);
    return this.principals.detail(actor, id);
  }

  @Delete(':id')
  @Needs(manage)
  @ReturnsNothing('Delete a service principal, with its tokens, roles and requests')
  delete(@Acting() actor: Actor, @PrincipalId() id: number) {
    return this.changes.delete(actor, id);
  }

  @Get(':id/tokens')
  @Needs(...SEE_PRINCIPALS)
  @Returns([ServiceTokenDetail], 'List a service principal’s tokens')
  async tokens(@Acting() actor: Actor, @PrincipalId() id: number) {
    return (await this.principals.detail(actor, id)).tokens;
  }

  @Post(':id/tokens')
  @Needs(manage)
  @Creates(IssuedServiceToken, 'Issue a token, which is shown once')
  issueToken(@Acting() actor: Actor, @PrincipalId() id: number, @Body() input: ServiceTokenInput) {
    return this.changes.issueToken(actor, id, input);
  }

  @Delete(':id/tokens/:token_id')
  @Needs(manage)
  @ReturnsNothing('Revoke a token')
  revokeToken(@Acting() actor: Actor, @PrincipalId() id: number, @IntId('Token', 'token_id') tokenId: number) {
    return this.changes.revokeToken(actor, id, tokenId);
  }

  @Get(':id/roles')
  @Needs(...SEE_PRINCIPALS)
  @Returns([ServiceGrantDetail], 'List a service principal’s roles')
  async roles(@Acting() actor: Actor, @PrincipalId() id: number) {
    return (await this.principals.detail(actor, id)).roles;
  }

  @Post(':id/roles')
  @Needs(manage)
  @Creates(ServiceGrantDetail, 'Grant a role to a service principal')
  async grant(@Acting() actor: Actor, @PrincipalId() id: number, @Body() input: ServiceGrantInput) {
    return (await this.principals.grants(actor, [await this.changes.grant(actor, id, input)]))[0];
  }

  @Post(':id/roles/:grant_id/end')
  @Needs(manage)
  @Returns(ServiceGrantDetail, 'End a service principal’s role')
  async endGrant(
    @Acting() actor: Actor,
    @PrincipalId() id: number,
    @Param('grant_id') grantId: string,
    @Body() input: EndInput,
  ) {
    return (await this.principals.grants(actor, [await this.changes.endGrant(actor, id, grantId, input)]))[0];
  }

  @Get(':id/requests')
  @Needs(...SEE_PRINCIPALS)
  @Lists(ServiceRequestDetail, 'List a service principal’s requests, latest first')
  requests(@PrincipalId() id: number, @Query() query: PageQuery) {
    return this.principals.requests(id, query);
  }
}
