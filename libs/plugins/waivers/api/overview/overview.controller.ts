import { Controller, Get, Query } from '@nestjs/common';
import { Acting, Actor, Lists, Needs, Returns } from '@chancery/platform';
import { ANY_WAIVER_ABILITY } from '../waiver-access';
import { WaiverStanding } from '../waiver-shapes';
import { WaiverDashboard, WaiverMonth, WaiverSearch } from './overview-shapes';
import { WaiverOverview } from './waiver-overview';

@Controller('waivers')
export class WaiverOverviewController {
  constructor(private readonly overview: WaiverOverview) {}

  @Get('dashboard')
  @Needs(...ANY_WAIVER_ABILITY)
  @Returns(WaiverDashboard, 'Read what is overdue, due, ready and closed, within reach')
  dashboard(@Acting() actor: Actor) {
    return this.overview.dashboard(actor);
  }

  @Get('calendar')
  @Needs(...ANY_WAIVER_ABILITY)
  @Returns([WaiverStanding], 'List a month’s gatherings that owe waivers')
  month(@Acting() actor: Actor, @Query() { month }: WaiverMonth) {
    return this.overview.month(actor, month);
  }

  @Get('gatherings')
  @Needs(...ANY_WAIVER_ABILITY)
  @Lists(WaiverStanding, 'Search the gatherings that owe or have waivers, deleted ones too')
  search(@Acting() actor: Actor, @Query() query: WaiverSearch) {
    return this.overview.search(actor, query);
  }
}
