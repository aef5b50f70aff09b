import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  Creates,
  Editable,
  Lists,
  Needs,
  Network,
  Open,
  PageQuery,
  Returns,
  ReturnsNothing,
  SignedIn,
  sql,
} from '@chancery/platform';
import { AwardAbilities, SEE_RECOMMENDATIONS } from '../award-abilities';
import { DecideRecommendations } from './decide-recommendations';
import { ReadRecommendations } from './read-recommendations';
import { Recommend } from './recommend';
import { Recommendation } from './recommendation';
import {
  BulkStateInput,
  RecommendationChanges,
  RecommendationDetail,
  RecommendationInput,
  RecommendationQuery,
  RecommendationSummary,
  StateInput,
  SubmittedRecommendation,
} from './recommendation-shapes';

@Controller('awards/recommendations')
@Editable(Recommendation)
export class RecommendationsController {
  constructor(
    private readonly recommendations: ReadRecommendations,
    private readonly recommending: Recommend,
    private readonly decisions: DecideRecommendations,
  ) {}

  @Post()
  @Open()
  @Creates(SubmittedRecommendation, 'Recommend someone for an award')
  submit(@Acting() actor: Actor, @Network() network: string, @Body() input: RecommendationInput) {
    return this.recommending.submit(actor, network, input);
  }

  @Get('mine')
  @SignedIn()
  @Lists(SubmittedRecommendation, 'List the recommendations that the caller has submitted')
  submitted(@Acting() actor: Actor, @Query() query: PageQuery) {
    return this.recommendations.submitted(actor, query);
  }

  @Get()
  @Needs(...SEE_RECOMMENDATIONS)
  @Lists(RecommendationSummary, 'List the recommendations in reach, by state and rank')
  list(@Acting() actor: Actor, @Query() query: RecommendationQuery) {
    return this.recommendations.list(actor, query);
  }

  @Get(':id')
  @Needs(...SEE_RECOMMENDATIONS)
  @Returns(RecommendationDetail, 'Read a recommendation, with its log and those like it')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.recommendations.detail(actor, id);
  }

  @Patch(':id')
  @Needs(AwardAbilities.decide)
  @Returns(RecommendationDetail, 'Change a recommendation’s award, nominee or court notes')
  async update(@Acting() actor: Actor, @Param('id') id: string, @Body() changes: RecommendationChanges) {
    await this.decisions.update(actor, id, changes);
    return this.recommendations.detail(actor, id);
  }

  @Post('state')
  @Needs(AwardAbilities.decide)
  @Returns([RecommendationSummary], 'Change the state or rank of several recommendations')
  async changeStates(@Acting() actor: Actor, @Body() { ids, ...change }: BulkStateInput) {
    await this.decisions.changeState(actor, ids, change);
    return this.recommendations.where(actor, sql`r.public_id = ANY(${ids})`);
  }

  @Post(':id/state')
  @Needs(AwardAbilities.decide)
  @Returns(RecommendationDetail, 'Change a recommendation’s state or rank')
  async changeState(@Acting() actor: Actor, @Param('id') id: string, @Body() change: StateInput) {
    await this.decisions.changeState(actor, [id], change);
    return this.recommendations.detail(actor, id);
  }

  @Delete(':id')
  @Needs(AwardAbilities.decide)
  @ReturnsNothing('Delete a recommendation, such as spam')
  delete(@Acting() actor: Actor, @Param('id') id: string) {
    return this.decisions.delete(actor, id);
  }
}
