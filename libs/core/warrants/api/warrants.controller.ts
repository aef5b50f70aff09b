import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { Acting, Actor, EndInput, Lists, Needs, ReasonInput, Returns, SignedIn, sql } from '@chancery/platform';
import { CancelWarrants } from './cancel-warrants';
import { ReadWarrants } from './read-warrants';
import { WarrantAbilities } from './warrant-settings';
import { SubjectEndInput, WarrantDetail, WarrantQuery } from './warrant-shapes';

@Controller('warrants')
export class WarrantsController {
  constructor(
    private readonly warrants: ReadWarrants,
    private readonly cancelling: CancelWarrants,
  ) {}

  @Get()
  @SignedIn()
  @Lists(WarrantDetail, 'List the warrants in reach, or one’s own')
  list(@Acting() actor: Actor, @Query() query: WarrantQuery) {
    return this.warrants.list(actor, query);
  }

  @Get(':id')
  @SignedIn()
  @Returns(WarrantDetail, 'Read a warrant')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.warrants.detail(actor, id);
  }

  @Post('cancel-by-subject')
  @Needs(WarrantAbilities.cancel)
  @Returns([WarrantDetail], 'End every warrant of one grant or office term')
  async cancelBySubject(@Acting() actor: Actor, @Body() input: SubjectEndInput) {
    return this.warrants.where(actor, sql`w.id = ANY(${await this.cancelling.cancelBySubject(actor, input)})`);
  }

  @Post(':id/cancel')
  @Needs(WarrantAbilities.cancel, WarrantAbilities.request)
  @Returns(WarrantDetail, 'Withdraw a pending warrant, or end an approved one')
  async cancel(@Acting() actor: Actor, @Param('id') id: string, @Body() input: EndInput) {
    await this.cancelling.cancel(actor, id, input);
    return this.warrants.detail(actor, id);
  }

  @Post(':id/decline')
  @Needs(WarrantAbilities.approve)
  @Returns(WarrantDetail, 'Strike one warrant from its pending roster')
  async decline(@Acting() actor: Actor, @Param('id') id: string, @Body() { reason }: ReasonInput) {
    await this.cancelling.decline(actor, id, reason);
    return this.warrants.detail(actor, id);
  }
}
