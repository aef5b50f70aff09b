import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import {
  Acting,
  Actor,
  Bound,
  conflict,
  Creates,
  Database,
  EndInput,
  endings,
  Instant,
  Needs,
  notFound,
  NULLABLE,
  OneOf,
  OPTIONAL,
  type Phase,
  phaseOf,
  PHASES,
  pick,
  raise,
  ReasonInput,
  Returns,
  Text,
  type Transaction,
  windowFrom,
} from '@chancery/platform';
import { memberInPath } from '../find-member';
import { type Member, MemberAbilities, WarrantBar } from '../member';

class WarrantBarInput extends ReasonInput {
  @Bound(OPTIONAL) start_on?: string;
  @Bound(OPTIONAL) expires_on?: string;
}

class WarrantBarDetail {
  @Text() id!: string;
  @Text() reason!: string;
  @OneOf(PHASES) phase!: Phase;
  @Instant() start_on!: Date;
  @Instant(NULLABLE) expires_on!: Date | null;
  @Text(NULLABLE) end_reason!: string | null;
}

const present = (bar: WarrantBar, { calendar }: Actor): WarrantBarDetail => ({
  id: bar.public_id,
  phase: phaseOf(bar, calendar.now),
  ...pick(bar, ['reason', 'start_on', 'expires_on', 'end_reason']),
});

async function barrable(tx: Transaction, ref: string): Promise<Member> {
  const member = await memberInPath(tx, ref, { lock: true });
  tx.actor.require(MemberAbilities.bar, member.branch_id);

  return member;
}

@Controller('members/:id/warrant-bars')
export class WarrantBarsController {
  constructor(private readonly db: Database) {}

  @Get()
  @Needs(MemberAbilities.bar)
  @Returns([WarrantBarDetail], 'List a member’s bars on warrants')
  async list(@Acting() actor: Actor, @Param('id') id: string) {
    const member = await memberInPath(this.db, id);
    actor.require(MemberAbilities.bar, member.branch_id);
    return (await this.db.findAll(WarrantBar, { member_id: member.id })).reverse().map((bar) => present(bar, actor));
  }

  @Post()
  @Needs(MemberAbilities.bar)
  @Creates(WarrantBarDetail, 'Bar a member from warrants')
  create(@Acting() actor: Actor, @Param('id') id: string, @Body() input: WarrantBarInput) {
    return this.db.command(actor, async (tx) => {
      const member = await barrable(tx, id);
      const window = windowFrom(input, tx.calendar);
      const note = { label: member.sca_name, after: { member_id: member.id, ...window } };
      return present(
        await tx.insert(WarrantBar, { ...window, reason: input.reason, member_id: member.id }, note),
        actor,
      );
    });
  }

  @Post(':bar_id/end')
  @Needs(MemberAbilities.bar)
  @Returns(WarrantBarDetail, 'Lift a bar')
  end(@Acting() actor: Actor, @Param('id') id: string, @Param('bar_id') barId: string, @Body() input: EndInput) {
    return this.db.command(actor, async (tx) => {
      const member = await barrable(tx, id);
      const bar = (await tx.find(WarrantBar, { member_id: member.id, public_id: barId })) ?? raise(notFound('Bar'));
      const at = input.expires_on ? tx.calendar.endOf(input.expires_on) : tx.now;
      const note = { action: 'ended', label: member.sca_name, after: { expires_on: at } };
      const [ended] = await tx.updateAll(WarrantBar, endings(tx, [bar], at, input.reason), note);
      return present(ended ?? raise(conflict('WRONG_STATE', 'The bar ends by then already.')), actor);
    });
  }
}
