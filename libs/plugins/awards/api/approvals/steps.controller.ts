import { Body, Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { memberKnownTo } from '@chancery/members/api';
import {
  Acting,
  Actor,
  conflict,
  Database,
  invalidField,
  Needs,
  notFound,
  NumberedRef,
  pick,
  PlaceInput,
  raise,
  recordInPath,
  Returns,
  ReturnsNothing,
  sql,
  Transaction,
  unknownReference,
} from '@chancery/platform';
import { Role } from '@chancery/rbac/api';
import { AwardAbilities } from '../award-abilities';
import { Award } from '../catalogue/award';
import { AwardApproverChoices, AwardStepDetail, AwardStepInput } from './approval-shapes';
import { ApprovalStep, STEP_ORDER } from './approval-step';
import { Approvers } from './approvers';

const MOST_STEPS = 10;

@Controller('awards')
export class ApprovalStepsController {
  constructor(
    private readonly db: Database,
    private readonly approvers: Approvers,
  ) {}

  @Get('approver-choices')
  @Needs(AwardAbilities.manage)
  @Returns(AwardApproverChoices, 'List the roles and offices that an approval step can name')
  async choices(): Promise<AwardApproverChoices> {
    const roles = await this.db.rows<NumberedRef>(sql`SELECT id, name FROM roles WHERE deleted IS NULL ORDER BY name`);
    const branch_types = await this.db.column<string>(sql`SELECT DISTINCT type FROM branches ORDER BY type`);
    return { roles, branch_types, offices: await this.approvers.offices(this.db) };
  }

  @Get('awards/:id/steps')
  @Needs(AwardAbilities.manage)
  @Returns([AwardStepDetail], 'List an award’s approval steps, in order')
  async list(@Acting() actor: Actor, @Param('id') id: string): Promise<AwardStepDetail[]> {
    const award = await recordInPath(this.db, Award, id, 'Award');
    const steps = await this.approvers.steps(this.db, actor.calendar, sql`p.award_id = ${award.id}`);
    return steps.map((step) => ({
      id: step.public_id,
      ...pick(step, ['label', 'source', 'branch_type', 'threshold', 'required_count']),
    }));
  }

  @Post('awards/:id/steps')
  @Needs(AwardAbilities.manage)
  @Returns([AwardStepDetail], 'Add an approval step, after the others')
  async add(@Acting() actor: Actor, @Param('id') id: string, @Body() input: AwardStepInput) {
    await this.db.command(actor, async (tx) => {
      const { id: award_id } = await recordInPath(tx, Award, id, 'Award');
      if ((await tx.findAll(ApprovalStep, { award_id })).length >= MOST_STEPS)
        throw conflict('WRONG_STATE', `An award has at most ${MOST_STEPS} steps. Remove one first.`);
      await STEP_ORDER.append(tx, { ...(await this.resolve(tx, input)), award_id });
    });
    return this.list(actor, id);
  }

  @Post('awards/:id/steps/:step_id/move')
  @Needs(AwardAbilities.manage)
  @Returns([AwardStepDetail], 'Move an approval step')
  async move(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Param('step_id') step: string,
    @Body() place: PlaceInput,
  ) {
    await this.db.command(actor, async (tx) => STEP_ORDER.move(tx, await this.step(tx, id, step), place));
    return this.list(actor, id);
  }

  @Delete('awards/:id/steps/:step_id')
  @Needs(AwardAbilities.manage)
  @ReturnsNothing('Remove an approval step')
  remove(@Acting() actor: Actor, @Param('id') id: string, @Param('step_id') step: string) {
    return this.db.command(actor, async (tx) => STEP_ORDER.remove(tx, await this.step(tx, id, step)));
  }

  private async step(tx: Transaction, id: string, public_id: string): Promise<ApprovalStep> {
    const { id: award_id } = await recordInPath(tx, Award, id, 'Award');
    return (await tx.find(ApprovalStep, { award_id, public_id })) ?? raise(notFound('Step'));
  }

  private async resolve(tx: Transaction, { member_id, threshold = 'any', required_count, ...step }: AwardStepInput) {
    const { role_id, office_id } = step;
    if ([role_id, office_id, member_id].filter((one) => one !== undefined && one !== null).length !== 1)
      throw invalidField('role_id', 'Name one of a role, an office and a member.');
    if (threshold === 'count' && (!required_count || (member_id && required_count > 1)))
      throw invalidField('required_count', member_id ? 'One member gives one approval.' : 'Say how many must approve.');
    if (typeof role_id === 'number' && !(await tx.find(Role, { id: role_id })))
      throw unknownReference('role_id', 'role');
    if (typeof office_id === 'number' && !(await this.approvers.offices(tx)).some(({ id }) => id === office_id))
      throw unknownReference('office_id', 'office');
    const approver = member_id ? await memberKnownTo(tx.actor, tx, member_id) : undefined;
    return {
      ...step,
      approver_id: approver?.id,
      threshold,
      required_count: threshold === 'count' ? required_count : null,
    };
  }
}
