import { Body, Controller, Get, Param, Post, Query, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { Acting, Actor, Creates, Needs, Returns, SignedIn, TakesFile } from '@chancery/platform';
import { CloseWaivers, type ClosingStep } from './close-waivers';
import { ReadWaivers } from './read-waivers';
import { ReviewWaivers } from './uploads/review-waivers';
import { UploadWaivers } from './uploads/upload-waivers';
import { WaiverAbilities } from './waiver';
import {
  GatheringWaivers,
  WaiverDetail,
  WaiverExemptionInput,
  WaiverReceipt,
  WaiverUploadQuery,
} from './waiver-shapes';

@Controller('waivers/gatherings')
export class GatheringWaiversController {
  constructor(
    private readonly waivers: ReadWaivers,
    private readonly uploads: UploadWaivers,
    private readonly review: ReviewWaivers,
    private readonly closing: CloseWaivers,
  ) {}

  @Get(':id')
  @SignedIn()
  @Returns(GatheringWaivers, 'Read what a gathering owes, and what has come')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.waivers.ofGathering(actor, id);
  }

  @Post(':id/uploads')
  @SignedIn()
  @TakesFile()
  @Creates(WaiverReceipt, 'Send one or more photographs and PDFs, which become one PDF')
  async upload(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Query() query: WaiverUploadQuery,
    @Req() request: FastifyRequest,
  ): Promise<WaiverReceipt> {
    const { waiver, repeated } = await this.uploads.upload(actor, id, query, request);
    return { ...(await this.waivers.one(actor, waiver.public_id)), repeated };
  }

  @Post(':id/exemptions')
  @SignedIn()
  @Creates(WaiverDetail, 'Say why a gathering has no waivers of a type')
  async exempt(@Acting() actor: Actor, @Param('id') id: string, @Body() input: WaiverExemptionInput) {
    return this.waivers.one(actor, (await this.review.exempt(actor, id, input)).public_id);
  }

  @Post(':id/ready')
  @SignedIn()
  @Returns(GatheringWaivers, 'Mark a gathering’s waivers ready to close')
  ready(@Acting() actor: Actor, @Param('id') id: string) {
    return this.take(actor, id, 'ready');
  }

  @Post(':id/unready')
  @SignedIn()
  @Returns(GatheringWaivers, 'Take back that they are ready')
  unready(@Acting() actor: Actor, @Param('id') id: string) {
    return this.take(actor, id, 'unready');
  }

  @Post(':id/close')
  @Needs(WaiverAbilities.manage)
  @Returns(GatheringWaivers, 'Close a gathering’s waivers, once they are marked ready')
  close(@Acting() actor: Actor, @Param('id') id: string) {
    return this.take(actor, id, 'close');
  }

  @Post(':id/reopen')
  @Needs(WaiverAbilities.manage)
  @Returns(GatheringWaivers, 'Reopen a gathering’s waivers')
  reopen(@Acting() actor: Actor, @Param('id') id: string) {
    return this.take(actor, id, 'reopen');
  }

  private async take(actor: Actor, id: string, step: ClosingStep) {
    await this.closing.take(actor, id, step);
    return this.read(actor, id);
  }
}
