import { Body, Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { Acting, Actor, Creates, Needs, PlaceInput, Returns, ReturnsNothing } from '@chancery/platform';
import { HOLD_COURT, SEE_BESTOWALS } from '../award-abilities';
import { AgendaBlockInput, CourtAgenda, CourtGathering, CourtReport } from './court-shapes';
import { HoldCourt } from './hold-court';
import { ReadAgendas } from './read-agendas';

@Controller('awards/courts')
export class CourtsController {
  constructor(
    private readonly agendas: ReadAgendas,
    private readonly court: HoldCourt,
  ) {}

  @Get()
  @Needs(...SEE_BESTOWALS)
  @Returns([CourtGathering], 'List the gatherings at which something is still to be given')
  list(@Acting() actor: Actor) {
    return this.agendas.gatherings(actor);
  }

  @Get(':id')
  @Needs(...SEE_BESTOWALS)
  @Returns(CourtAgenda, 'Read a gathering’s courts, each with its timed agenda')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.agendas.agenda(actor, id);
  }

  @Post(':id/items')
  @Needs(...HOLD_COURT)
  @Creates(CourtAgenda, 'Add a break or other business to a court')
  async addBlock(@Acting() actor: Actor, @Param('id') id: string, @Body() block: AgendaBlockInput) {
    await this.court.addBlock(actor, id, block);
    return this.read(actor, id);
  }

  @Post(':id/items/:item_id/move')
  @Needs(...HOLD_COURT)
  @Returns(CourtAgenda, 'Move an item within its court')
  async move(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Param('item_id') item: string,
    @Body() place: PlaceInput,
  ) {
    await this.court.move(actor, id, item, place);
    return this.read(actor, id);
  }

  @Delete(':id/items/:item_id')
  @Needs(...HOLD_COURT)
  @ReturnsNothing('Remove a break or other business')
  removeBlock(@Acting() actor: Actor, @Param('id') id: string, @Param('item_id') item: string) {
    return this.court.removeBlock(actor, id, item);
  }

  @Post(':id/record')
  @Needs(...HOLD_COURT)
  @Returns(CourtAgenda, 'Record what was given at a gathering')
  async record(@Acting() actor: Actor, @Param('id') id: string, @Body() report: CourtReport) {
    await this.court.record(actor, id, report);
    return this.read(actor, id);
  }
}
