import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { memberKnownTo } from '@chancery/members/api';
import {
  Acting,
  Actor,
  Creates,
  Database,
  Editable,
  fieldRefusal,
  invalidField,
  notFound,
  raise,
  Registry,
  Returns,
  ReturnsNothing,
  SignedIn,
  sql,
  type Transaction,
} from '@chancery/platform';
import { type Gathering, StaffMember } from '../gathering';
import { gatheringInPath } from '../gathering-access';
import { GATHERING_WATCHERS } from '../gathering-points';
import { LaterQuery } from '../gathering-shapes';
import { datesToChange, revise } from '../series';
import { StaffChanges, StaffDetail, StaffInput } from './part-shapes';
import { staffAudience, staffOf } from './read-parts';

function requireContact({ is_steward, email, phone }: Partial<StaffMember>): void {
  if (is_steward && !email && !phone)
    throw invalidField('email', 'A steward needs an e-mail address or a phone, which the public page shows.');
}

const labelled = (gathering: Gathering, role: string) => ({ label: `${role} at ${gathering.name}` });

@Controller('gatherings/:id/staff')
@Editable(StaffMember, { path: ':staff_id' })
export class StaffController {
  constructor(
    private readonly db: Database,
    private readonly registry: Registry,
  ) {}

  @Get()
  @SignedIn()
  @Returns([StaffDetail], 'List a gathering’s staff, the stewards first')
  async list(@Acting() actor: Actor, @Param('id') id: string) {
    const gathering = await gatheringInPath(this.db, id);
    return staffOf(this.db, gathering, await staffAudience(this.db, actor, gathering), actor.calendar);
  }

  @Post()
  @SignedIn()
  @Creates(StaffDetail, 'Add to a gathering’s staff, or name a steward')
  add(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Body() { member_id: ref, ...input }: StaffInput,
    @Query() { later }: LaterQuery,
  ) {
    return this.db.command(actor, async (tx) => {
      const all = await datesToChange(tx, id, later);
      if (!ref === !input.sca_name)
        throw invalidField(
          'member_id',
          'Choose a member, or give the name of someone who has no record, but not both.',
        );
      requireContact(input);
      const member = ref ? await memberKnownTo(actor, tx, ref) : undefined;
      const [last] = await tx.column<number>(
        sql`SELECT COALESCE(max(position), 0) FROM gathering_staff WHERE gathering_id = ${all[0].id}`,
      );
      const listed = await this.linesLike(tx, all, { ...input, member_id: member?.id });
      const lacking = all.filter(({ id }) => !listed.some(({ gathering_id }) => gathering_id === id));
      if (lacking[0] !== all[0])
        throw fieldRefusal('ALREADY_LISTED', 'role', 'They are on the staff in that role already. Change that line.');
      const rows = lacking.map((gathering) => ({
        ...input,
        gathering_id: gathering.id,
        member_id: member?.id,
        position: last! + 1,
      }));
      const [added] = await tx.insertAll(StaffMember, rows, labelled(all[0], input.role));
      await revise(tx, all);
      return this.answer(tx, all[0], added!);
    });
  }

  @Get(':staff_id')
  @SignedIn()
  @Returns(StaffDetail, 'Read a line of a gathering’s staff')
  async read(@Acting() actor: Actor, @Param('id') id: string, @Param('staff_id') staffId: string) {
    return (await this.list(actor, id)).find((one) => one.id === staffId) ?? raise(notFound('Staff member'));
  }

  @Patch(':staff_id')
  @SignedIn()
  @Returns(StaffDetail, 'Change a line of a gathering’s staff')
  update(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Param('staff_id') staffId: string,
    @Body() changes: StaffChanges,
  ) {
    return this.db.command(actor, async (tx) => {
      const { gathering, line } = await this.lock(tx, id, staffId);
      requireContact(await tx.update(StaffMember, line, changes, labelled(gathering, line.role)));
      if (changes.is_steward === false) await this.stepDown(tx, gathering, line);

      return this.answer(tx, gathering, line);
    });
  }

  @Delete(':staff_id')
  @SignedIn()
  @ReturnsNothing('Take someone off a gathering’s staff')
  delete(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Param('staff_id') staffId: string,
    @Query() { later }: LaterQuery,
  ) {
    return this.db.command(actor, async (tx) => {
      const { gathering, others, line } = await this.lock(tx, id, staffId, later);

      for (const one of [line, ...(await this.linesLike(tx, others, line))]) {
        const at = others.find((date) => date.id === one.gathering_id) ?? gathering;
        await tx.remove(StaffMember, one, labelled(at, one.role));
        await this.stepDown(tx, at, one);
      }
    });
  }

  private linesLike(tx: Transaction, dates: Gathering[], { member_id, sca_name, role }: Partial<StaffMember>) {
    const who = member_id ? { member_id } : { sca_name };
    return tx.findAll(StaffMember, { gathering_id: dates.map(({ id }) => id), role, ...who });
  }

  private async stepDown(tx: Transaction, gathering: Gathering, { is_steward, member_id }: StaffMember): Promise<void> {
    if (!is_steward || !member_id) return;
    for (const watcher of this.registry.all(GATHERING_WATCHERS))
      await watcher.losingSteward?.(tx, gathering, member_id);
  }

  private async lock(tx: Transaction, id: string, public_id: string, later?: boolean) {
    const [gathering, ...others] = await datesToChange(tx, id, later);
    const line = await tx.find(StaffMember, { public_id, gathering_id: gathering.id }, { lock: true });
    await revise(tx, [gathering, ...others]);
    return { gathering, others, line: line ?? raise(notFound('Staff member')) };
  }

  /** Read within the command, since a steward may just have stepped down. */
  private async answer(tx: Transaction, gathering: Gathering, { public_id }: StaffMember) {
    return (await staffOf(tx, gathering, 'runners', tx.calendar)).find((one) => one.id === public_id);
  }
}
