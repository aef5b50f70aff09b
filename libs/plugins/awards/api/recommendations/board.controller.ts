import { Controller, Get, Param, Query } from '@nestjs/common';
import { Acting, Actor, Needs, Returns, SignedIn } from '@chancery/platform';
import { SEE_RECOMMENDATIONS } from '../award-abilities';
import { MemberAwards } from './member-awards';
import { ReadBoard } from './read-board';
import { ReadRecommendations } from './read-recommendations';
import { BoardColumn, BoardQuery, Occasion, ReceivedAward, RecommendationState } from './recommendation-shapes';

@Controller('awards')
export class BoardController {
  constructor(
    private readonly recommendations: ReadRecommendations,
    private readonly cards: ReadBoard,
    private readonly memberAwards: MemberAwards,
  ) {}

  @Get('states')
  @Needs(...SEE_RECOMMENDATIONS)
  @Returns([RecommendationState], 'List the states of a recommendation')
  states() {
    return this.recommendations.states;
  }

  @Get('board')
  @Needs(...SEE_RECOMMENDATIONS)
  @Returns([BoardColumn], 'Read the board: a ranked column for each state')
  board(@Acting() actor: Actor, @Query() query: BoardQuery) {
    return this.cards.columns(actor, query);
  }

  @Get('occasions')
  @Needs(...SEE_RECOMMENDATIONS)
  @Returns([Occasion], 'List the occasions at which something is to be given')
  occasions(@Acting() actor: Actor) {
    return this.recommendations.occasions(actor);
  }

  @Get('received/:id')
  @SignedIn()
  @Returns([ReceivedAward], 'List the awards that a member has been given')
  received(@Acting() actor: Actor, @Param('id') memberId: string) {
    return this.memberAwards.receivedBy(actor, memberId);
  }
}
