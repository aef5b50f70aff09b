import { Body, Controller, Get, Header, Param, Post, Query } from '@nestjs/common';
import { PDF_TYPE } from '@chancery/documents/api';
import {
  Acting,
  Actor,
  Lists,
  Needs,
  PageQuery,
  ReasonInput,
  Returns,
  ReturnsFile,
  ReturnsNothing,
  SignedIn,
} from '@chancery/platform';
import { ReadWaivers } from '../read-waivers';
import { WaiverAbilities } from '../waiver';
import { WaiverDetail, WaiverTypeChoice } from '../waiver-shapes';
import { KeepScans } from './keep-scans';
import { ReviewWaivers } from './review-waivers';

@Controller('waivers')
export class WaiverUploadsController {
  constructor(
    private readonly waivers: ReadWaivers,
    private readonly review: ReviewWaivers,
    private readonly scans: KeepScans,
  ) {}

  @Get('retention')
  @Needs(WaiverAbilities.manage)
  @Lists(WaiverDetail, 'List the scans that are due for destruction, with those on hold last')
  due(@Acting() actor: Actor, @Query() query: PageQuery) {
    return this.scans.due(actor, query);
  }

  @Get('uploads/:id')
  @SignedIn()
  @Returns(WaiverDetail, 'Read the record of an upload or an exemption')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.waivers.one(actor, id);
  }

  @Get('uploads/:id/file')
  @SignedIn()
  @Header('cache-control', 'no-store')
  @ReturnsFile([PDF_TYPE], 'Read a scan, which is audited')
  file(@Acting() actor: Actor, @Param('id') id: string) {
    return this.scans.open(actor, id);
  }

  @Post('uploads/:id/withdraw')
  @SignedIn()
  @ReturnsNothing('Withdraw an exemption')
  withdraw(@Acting() actor: Actor, @Param('id') id: string) {
    return this.review.withdraw(actor, id);
  }

  @Post('uploads/:id/decline')
  @Needs(WaiverAbilities.manage)
  @Returns(WaiverDetail, 'Decline an upload or an exemption, within 90 days')
  async decline(@Acting() actor: Actor, @Param('id') id: string, @Body() { reason }: ReasonInput) {
    await this.review.decline(actor, id, reason);
    return this.read(actor, id);
  }

  @Post('uploads/:id/change-type')
  @Needs(WaiverAbilities.manage)
  @Returns(WaiverDetail, 'File an upload under another type')
  async changeType(@Acting() actor: Actor, @Param('id') id: string, @Body() { waiver_type_id }: WaiverTypeChoice) {
    await this.review.changeType(actor, id, waiver_type_id);
    return this.read(actor, id);
  }

  @Post('uploads/:id/hold')
  @Needs(WaiverAbilities.manage)
  @Returns(WaiverDetail, 'Keep a scan from being destroyed')
  async hold(@Acting() actor: Actor, @Param('id') id: string, @Body() { reason }: ReasonInput) {
    await this.scans.hold(actor, id, reason);
    return this.read(actor, id);
  }

  @Post('uploads/:id/lift-hold')
  @Needs(WaiverAbilities.manage)
  @Returns(WaiverDetail, 'Lift a scan’s hold')
  async liftHold(@Acting() actor: Actor, @Param('id') id: string) {
    await this.scans.hold(actor, id, null);
    return this.read(actor, id);
  }

  @Post('uploads/:id/destroy')
  @Needs(WaiverAbilities.manage)
  @Returns(WaiverDetail, 'Destroy a scan that is past its retention')
  async destroy(@Acting() actor: Actor, @Param('id') id: string) {
    await this.scans.destroy(actor, id);
    return this.read(actor, id);
  }
}
