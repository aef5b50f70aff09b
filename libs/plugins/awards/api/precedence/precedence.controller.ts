import { Body, Controller, Get, Param, Post, Query } from '@nestjs/common';
import { actsFor, Member, MemberAbilities, memberInPath } from '@chancery/members/api';
import { Acting, Actor, Database, Lists, Open, Reader, Returns, SignedIn } from '@chancery/platform';
import { OptOut } from './opt-out';
import { Precedence } from './precedence';
import { HeldAward, PrecedenceEntry, PrecedenceListing, PrecedenceQuery } from './precedence-shapes';

@Controller('awards')
export class PrecedenceController {
  constructor(
    private readonly db: Database,
    private readonly precedence: Precedence,
  ) {}

  @Get('precedence')
  @Open()
  @Lists(PrecedenceEntry, 'List the order of precedence: by highest level, then by the earliest date of that level')
  list(@Acting() actor: Actor, @Query() query: PrecedenceQuery) {
    return this.precedence.page(actor.calendar, query);
  }

  @Get('precedence/:id')
  @Open()
  @Returns([HeldAward], 'List a member’s awards as the order of precedence shows them, by public id')
  awardsOf(@Acting() actor: Actor, @Param('id') id: string) {
    return this.precedence.awardsOf(actor.calendar, id);
  }

  @Get('listing/:id')
  @SignedIn()
  @Returns(PrecedenceListing, 'Read whether oneself, or one’s child, agrees to be in the order of precedence')
  async listing(@Acting() actor: Actor, @Param('id') id: string): Promise<PrecedenceListing> {
    return { listed: !(await this.db.find(OptOut, { member_id: (await this.own(this.db, actor, id)).id })) };
  }

  @Post('listing/:id')
  @SignedIn()
  @Returns(PrecedenceListing, 'Opt out of the order of precedence, or back in')
  async choose(@Acting() actor: Actor, @Param('id') id: string, @Body() { listed }: PrecedenceListing) {
    await this.db.command(actor, async (tx) => {
      const { id: member_id, sca_name: label } = await this.own(tx, actor, id);
      await tx.takeTurn(`listing of ${member_id}`);
      const optOut = await tx.find(OptOut, { member_id });
      if (listed && optOut) await tx.remove(OptOut, optOut, { label });
      if (!listed && !optOut) await tx.insert(OptOut, { member_id }, { label });
    });
    return { listed };
  }

  /** An officer may throw the switch for someone who asks them to. */
  private async own(reader: Reader, actor: Actor, ref: string): Promise<Member> {
    const member = await memberInPath(reader, ref);
    if (!actsFor(actor, member)) actor.require(MemberAbilities.edit, member.branch_id);
    return member;
  }
}
