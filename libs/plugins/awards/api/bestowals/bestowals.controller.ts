import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  Creates,
  Editable,
  Lists,
  Needs,
  ReasonInput,
  Returns,
  ReturnsNothing,
} from '@chancery/platform';
import { AwardAbilities, HOLD_COURT, SEE_BESTOWALS } from '../award-abilities';
import { Bestowal } from './bestowal';
import {
  AwardVenue,
  BestowalChanges,
  BestowalDetail,
  BestowalInput,
  BestowalQuery,
  BestowalRecord,
  BestowalTodo,
  VenueQuery,
} from './bestowal-shapes';
import { ChangeBestowals } from './change-bestowals';
import { ReadBestowals } from './read-bestowals';

@Controller('awards/bestowals')
@Editable(Bestowal)
export class BestowalsController {
  constructor(
    private readonly bestowals: ReadBestowals,
    private readonly changes: ChangeBestowals,
  ) {}

  @Get()
  @Needs(...SEE_BESTOWALS)
  @Lists(BestowalDetail, 'List the bestowals in reach, the newest first')
  list(@Acting() actor: Actor, @Query() query: BestowalQuery) {
    return this.bestowals.list(actor, query);
  }

  @Get('gatherings')
  @Needs(AwardAbilities.decide)
  @Returns([AwardVenue], 'List the gatherings at which an award can be given, and where its recipient is expected')
  venues(@Acting() actor: Actor, @Query() query: VenueQuery) {
    return this.bestowals.venues(actor, query);
  }

  @Get(':id')
  @Needs(...SEE_BESTOWALS)
  @Returns(BestowalRecord, 'Read a bestowal, with its recommendations')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.bestowals.detail(actor, id);
  }

  @Post()
  @Needs(AwardAbilities.decide)
  @Creates(BestowalRecord, 'Plan an award, or record one that was given')
  async create(@Acting() actor: Actor, @Body() input: BestowalInput) {
    return this.read(actor, await this.changes.create(actor, input));
  }

  @Patch(':id')
  @Needs(...HOLD_COURT)
  @Returns(BestowalRecord, 'Schedule a bestowal, change its notes, or record it as given')
  async update(@Acting() actor: Actor, @Param('id') id: string, @Body() changes: BestowalChanges) {
    return this.read(actor, await this.changes.update(actor, id, changes));
  }

  @Post(':id/todos')
  @Needs(...HOLD_COURT)
  @Returns(BestowalRecord, 'Tick, untick or add a to-do')
  async markTodo(@Acting() actor: Actor, @Param('id') id: string, @Body() todo: BestowalTodo) {
    await this.changes.markTodo(actor, id, todo);
    return this.read(actor, id);
  }

  @Post(':id/cancel')
  @Needs(AwardAbilities.decide)
  @Returns(BestowalRecord, 'Cancel an open bestowal. Its recommendations return to the first state')
  async cancel(@Acting() actor: Actor, @Param('id') id: string, @Body() { reason }: ReasonInput) {
    await this.changes.cancel(actor, id, reason);
    return this.read(actor, id);
  }

  @Delete(':id')
  @Needs(AwardAbilities.decide)
  @ReturnsNothing('Delete a bestowal that was entered by mistake')
  delete(@Acting() actor: Actor, @Param('id') id: string) {
    return this.changes.delete(actor, id);
  }
}
