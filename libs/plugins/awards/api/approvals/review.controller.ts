import { Body, Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { Acting, Actor, Creates, Needs, ReasonInput, Returns, ReturnsNothing, SignedIn } from '@chancery/platform';
import { AwardAbilities, SEE_RECOMMENDATIONS } from '../award-abilities';
import { GroupRecommendations } from '../recommendations/group-recommendations';
import { AnswerApprovals } from './answer-approvals';
import {
  AwardFeedbackInput,
  AwardFeedbackResponse,
  AwardVerdictInput,
  RecommendationGroupInput,
  RecommendationReview,
} from './approval-shapes';
import { AskFeedback } from './ask-feedback';
import { ReadReview } from './read-review';

@Controller('awards')
export class ReviewController {
  constructor(
    private readonly reviews: ReadReview,
    private readonly approvals: AnswerApprovals,
    private readonly feedback: AskFeedback,
    private readonly groups: GroupRecommendations,
  ) {}

  @Get('recommendations/:id/review')
  @Needs(...SEE_RECOMMENDATIONS)
  @Returns(RecommendationReview, 'Read a recommendation’s approval steps, feedback and group')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.reviews.of(actor, id);
  }

  @Post('recommendations/:id/approve')
  @SignedIn()
  @ReturnsNothing('Approve a recommendation at its present step. The last approval makes its bestowal')
  approve(@Acting() actor: Actor, @Param('id') id: string, @Body() { comment }: AwardVerdictInput) {
    return this.approvals.answer(actor, id, true, comment);
  }

  @Post('recommendations/:id/decline')
  @SignedIn()
  @ReturnsNothing('Decline a recommendation at its present step, which closes it')
  decline(@Acting() actor: Actor, @Param('id') id: string, @Body() { reason }: ReasonInput) {
    return this.approvals.answer(actor, id, false, reason);
  }

  @Post('recommendations/:id/feedback')
  @Needs(AwardAbilities.decide)
  @Creates(RecommendationReview, 'Ask a member for feedback on a recommendation')
  async ask(@Acting() actor: Actor, @Param('id') id: string, @Body() input: AwardFeedbackInput) {
    await this.feedback.ask(actor, id, input);
    return this.read(actor, id);
  }

  @Post('feedback/:id/answer')
  @SignedIn()
  @ReturnsNothing('Answer a request for feedback')
  answer(@Acting() actor: Actor, @Param('id') id: string, @Body() { response }: AwardFeedbackResponse) {
    return this.feedback.answer(actor, id, response);
  }

  @Delete('feedback/:id')
  @Needs(AwardAbilities.decide)
  @ReturnsNothing('Retract a request for feedback that is not yet answered')
  retract(@Acting() actor: Actor, @Param('id') id: string) {
    return this.feedback.retract(actor, id);
  }

  @Post('recommendations/group')
  @Needs(AwardAbilities.decide)
  @ReturnsNothing('Group recommendations of one person, so that they follow the first')
  group(@Acting() actor: Actor, @Body() { ids }: RecommendationGroupInput) {
    return this.groups.group(actor, ids);
  }

  @Post('recommendations/:id/ungroup')
  @Needs(AwardAbilities.decide)
  @ReturnsNothing('Take a recommendation out of its group. Its leader’s leaving ends the group')
  ungroup(@Acting() actor: Actor, @Param('id') id: string) {
    return this.groups.ungroup(actor, id);
  }
}
