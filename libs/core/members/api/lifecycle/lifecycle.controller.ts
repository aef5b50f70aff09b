import { Body, Controller, Delete, Get, Param, Post, Put, Query, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import {
  Acting,
  Actor,
  Editable,
  Flag,
  Lists,
  MemberRef,
  Needs,
  NULLABLE,
  OneOf,
  OPTIONAL,
  PageQuery,
  Prose,
  ReasonInput,
  Returns,
  ReturnsFile,
  ReturnsNothing,
  SignedIn,
  TakesFile,
} from '@chancery/platform';
import { Member, MemberAbilities } from '../member';
import { VERIFY_MEMBERS } from '../member-rules';
import { MemberDetail, MembershipInput, StatusInput } from '../member-shapes';
import { MembersController } from '../members.controller';
import { ReadMembers } from '../read-members';
import { Guardians } from './guardians';
import { MemberQueues, type Queue, QUEUES } from './member-queues';
import { CARD_TYPES } from './membership-card';
import { Transitions } from './transitions';
import { Verification } from './verification';

class QueueQuery extends PageQuery {
  @OneOf(QUEUES) queue!: Queue;
}

class OptionalReason {
  @Prose(OPTIONAL) reason?: string;
}

class RejectionInput extends ReasonInput {
  @Flag({ optional: true, description: 'Also makes the account inactive.' }) deactivate?: boolean;
}

class GuardianInput {
  @MemberRef(NULLABLE) guardian_id!: string | null;
}

class ConsentInput {
  @Flag() given!: boolean;
}

@Controller('members')
@Editable(Member, { readBy: MembersController, alsoAt: [':id/guardian', ':id/consent'] })
export class LifecycleController {
  constructor(
    private readonly members: ReadMembers,
    private readonly queues: MemberQueues,
    private readonly verification: Verification,
    private readonly transitions: Transitions,
    private readonly guardians: Guardians,
  ) {}

  @Get('queue')
  @Needs(...VERIFY_MEMBERS)
  @Lists(MemberDetail, 'List the members who wait for verification or review, or are deleted')
  queue(@Acting() actor: Actor, @Query() query: QueueQuery) {
    return this.queues.list(actor, query.queue, query);
  }

  @Post(':id/membership-card')
  @SignedIn()
  @TakesFile()
  @Returns(MemberDetail, 'Send a membership card for verification')
  async sendCard(@Acting() actor: Actor, @Param('id') id: string, @Req() request: FastifyRequest) {
    return this.members.present(actor, await this.verification.sendCard(actor, id, request));
  }

  @Get(':id/membership-card')
  @SignedIn()
  @ReturnsFile(Object.keys(CARD_TYPES), 'Read the card that waits for verification')
  card(@Acting() actor: Actor, @Param('id') id: string) {
    return this.verification.card(actor, id);
  }

  @Post(':id/verify-membership')
  @Needs(...VERIFY_MEMBERS)
  @Returns(MemberDetail, 'Record a membership as verified')
  async verify(@Acting() actor: Actor, @Param('id') id: string, @Body() input: MembershipInput) {
    return this.members.present(actor, await this.verification.verifyMembership(actor, id, input));
  }

  @Post(':id/approve')
  @Needs(...VERIFY_MEMBERS)
  @Returns(MemberDetail, 'Approve a registration that has no membership to verify')
  async approve(@Acting() actor: Actor, @Param('id') id: string) {
    return this.members.present(actor, await this.verification.approve(actor, id));
  }

  @Post(':id/reject')
  @Needs(...VERIFY_MEMBERS)
  @Returns(MemberDetail, 'Reject a registration or a card')
  async reject(@Acting() actor: Actor, @Param('id') id: string, @Body() input: RejectionInput) {
    return this.members.present(actor, await this.verification.reject(actor, id, input.reason, input.deactivate));
  }

  @Post(':id/status')
  @Needs(MemberAbilities.edit)
  @Returns(MemberDetail, 'Change the status of an account')
  async changeStatus(@Acting() actor: Actor, @Param('id') id: string, @Body() input: StatusInput) {
    return this.members.present(actor, await this.transitions.change(actor, id, input.account_status, input.reason));
  }

  @Delete(':id')
  @Needs(MemberAbilities.edit)
  @ReturnsNothing('Delete a member, who can be restored')
  delete(@Acting() actor: Actor, @Param('id') id: string, @Query() query: OptionalReason) {
    return this.transitions.delete(actor, id, query.reason);
  }

  @Post(':id/restore')
  @Needs(MemberAbilities.edit)
  @Returns(MemberDetail, 'Restore a deleted member')
  async restore(@Acting() actor: Actor, @Param('id') id: string, @Body() input: OptionalReason) {
    return this.members.present(actor, await this.transitions.restore(actor, id, input.reason));
  }

  @Put(':id/guardian')
  @Needs(MemberAbilities.edit)
  @Returns(MemberDetail, 'Name or remove a minor’s guardian')
  async setGuardian(@Acting() actor: Actor, @Param('id') id: string, @Body() input: GuardianInput) {
    return this.members.present(actor, await this.guardians.link(actor, id, input.guardian_id));
  }

  @Put(':id/consent')
  @SignedIn()
  @Returns(MemberDetail, 'Give or withdraw a guardian’s consent')
  async setConsent(@Acting() actor: Actor, @Param('id') id: string, @Body() input: ConsentInput) {
    return this.members.present(actor, await this.guardians.setConsent(actor, id, input.given));
  }
}
