import { Body, Controller, Get, Put, Query } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { Acting, Actor, Flag, Int, Lists, Page, PageQuery, Reach, Returns, SignedIn, Text } from '@chancery/platform';
import { DigestChoices } from './digest-choice';
import { Forecast, ForecastEntry } from './forecast';

class ForecastQuery extends PageQuery {
  @Int({ optional: true, least: 1, most: 730, description: '90 by default.' }) days?: number;
  @Text({ optional: true, description: 'Only this branch and those below it.' }) branch_id?: string;
}

class DigestChoice {
  @Flag() enabled!: boolean;
}

@Controller('forecast')
export class ForecastController {
  constructor(
    private readonly choices: DigestChoices,
    private readonly forecast: Forecast,
    private readonly trees: BranchTrees,
  ) {}

  @Get()
  @SignedIn()
  @Lists(ForecastEntry, 'List what will lapse for the caller, and wherever they may check access')
  async list(@Acting() actor: Actor, @Query() query: ForecastQuery) {
    const tree = await this.trees.get();
    const within = query.branch_id ? Reach.of(tree.subtree(tree.inPath(query.branch_id).id)) : undefined;
    return Page.of(await this.forecast.of(actor, query.days ?? 90, within), query);
  }

  @Get('digest')
  @SignedIn()
  @Returns(DigestChoice, 'Ask whether the caller gets the weekly digest')
  async digest(@Acting() actor: Actor): Promise<DigestChoice> {
    return { enabled: await this.choices.isEnabled(actor.requireMember('get the digest')) };
  }

  @Put('digest')
  @SignedIn()
  @Returns(DigestChoice, 'Turn the caller’s weekly digest on or off')
  async chooseDigest(@Acting() actor: Actor, @Body() { enabled }: DigestChoice): Promise<DigestChoice> {
    await this.choices.choose(actor, actor.requireMember('get the digest'), enabled);
    return { enabled };
  }
}
