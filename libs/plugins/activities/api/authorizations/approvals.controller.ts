import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { MemberName, memberName } from '@chancery/members/api';
import { Acting, Actor, Lists, ReasonInput, Returns, SignedIn } from '@chancery/platform';
import { AnswerRequests } from './answer-requests';
import { ApprovalDetail, ApprovalQuery, ApproveInput, ForwardInput, LinkInput } from './authorization-shapes';
import { ReadAuthorizations } from './read-authorizations';

@Controller('activities/approvals')
export class ApprovalsController {
  constructor(
    private readonly reading: ReadAuthorizations,
    private readonly answers: AnswerRequests,
  ) {}

  @Get()
  @SignedIn()
  @Lists(ApprovalDetail, 'List the caller’s own queue')
  queue(@Acting() actor: Actor, @Query() query: ApprovalQuery) {
    return this.reading.queue(actor, query);
  }

  @Post('open-link')
  @SignedIn()
  @Returns(ApprovalDetail, 'Find the request that a mailed link stands for. This changes nothing')
  openLink(@Acting() actor: Actor, @Body() { token }: LinkInput) {
    return this.reading.openLink(actor, token);
  }

  @Get(':id')
  @SignedIn()
  @Returns(ApprovalDetail, 'Read an approval')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.reading.approval(actor, id);
  }

  @Get(':id/next-approvers')
  @SignedIn()
  @Returns([MemberName], 'List whom a waiting approval can go to next')
  async nextApprovers(@Acting() actor: Actor, @Param('id') id: string) {
    return (await this.answers.nextApprovers(actor, id)).map(memberName);
  }

  @Post(':id/approve')
  @SignedIn()
  @Returns(ApprovalDetail, 'Approve a request that was sent to the caller')
  async approve(@Acting() actor: Actor, @Param('id') id: string, @Body() input: ApproveInput) {
    await this.answers.approve(actor, id, input);
    return this.reading.approval(actor, id);
  }

  @Post(':id/deny')
  @SignedIn()
  @Returns(ApprovalDetail, 'Deny a request that was sent to the caller, which ends it')
  async deny(@Acting() actor: Actor, @Param('id') id: string, @Body() { reason }: ReasonInput) {
    await this.answers.deny(actor, id, reason);
    return this.reading.approval(actor, id);
  }

  @Post(':id/forward')
  @SignedIn()
  @Returns(ApprovalDetail, 'Reassign a waiting approval, unanswered, to another approver')
  async forward(@Acting() actor: Actor, @Param('id') id: string, @Body() input: ForwardInput) {
    await this.answers.forward(actor, id, input);
    return this.reading.approval(actor, id);
  }
}
