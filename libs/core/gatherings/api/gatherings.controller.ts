import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  Acting,
  Actor,
  Creates,
  Database,
  Editable,
  Lists,
  Needs,
  Returns,
  ReturnsNothing,
  SignedIn,
  type Transaction,
} from '@chancery/platform';
import { ChangeGatherings } from './change-gatherings';
import { cloneGathering, repeatGathering } from './copy-gatherings';
import { Gathering, GatheringAbilities } from './gathering';
import { gatheringInPath } from './gathering-access';
import {
  GatheringCancellation,
  GatheringChanges,
  GatheringClone,
  GatheringDetail,
  GatheringInput,
  GatheringQuery,
  GatheringRepeat,
  GatheringSummary,
  LaterQuery,
} from './gathering-shapes';
import { ListGatherings } from './list-gatherings';
import { ReadGatherings } from './read-gatherings';

const { edit, publish } = GatheringAbilities;

/** A steward holds no ability, so the routes that they may use are open to anyone who is signed in. */
@Controller('gatherings')
@Editable(Gathering)
export class GatheringsController {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly lists: ListGatherings,
    private readonly gatherings: ReadGatherings,
    private readonly changes: ChangeGatherings,
  ) {}

  @Get()
  @SignedIn()
  @Lists(GatheringSummary, 'List gatherings, the earliest first')
  list(@Acting() actor: Actor, @Query() query: GatheringQuery) {
    return this.lists.list(actor, query);
  }

  @Post()
  @Needs(edit)
  @Creates(GatheringDetail, 'Add a gathering, or a repeating one')
  async create(@Acting() actor: Actor, @Body() input: GatheringInput) {
    return this.read(actor, (await this.changes.create(actor, input)).public_id);
  }

  @Get(':id')
  @SignedIn()
  @Returns(GatheringDetail, 'Read a gathering')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.gatherings.detail(actor, id);
  }

  @Patch(':id')
  @SignedIn()
  @Returns(GatheringDetail, 'Change a gathering. A new time or place is mailed to those who are coming')
  async update(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Body() changes: GatheringChanges,
    @Query() { later }: LaterQuery,
  ) {
    await this.changes.update(actor, id, changes, later);
    return this.read(actor, id);
  }

  @Delete(':id')
  @Needs(edit)
  @ReturnsNothing('Delete a gathering')
  delete(@Acting() actor: Actor, @Param('id') id: string, @Query() { later }: LaterQuery) {
    return this.changes.delete(actor, id, later);
  }

  @Post(':id/publish')
  @Needs(publish)
  @Returns(GatheringDetail, 'Put a gathering on the public calendar and in its feed')
  async publish(@Acting() actor: Actor, @Param('id') id: string, @Query() { later }: LaterQuery) {
    await this.changes.publish(actor, id, true, later);
    return this.read(actor, id);
  }

  @Post(':id/unpublish')
  @Needs(publish)
  @Returns(GatheringDetail, 'Take a gathering off the public calendar')
  async unpublish(@Acting() actor: Actor, @Param('id') id: string, @Query() { later }: LaterQuery) {
    await this.changes.publish(actor, id, false, later);
    return this.read(actor, id);
  }

  @Post(':id/cancel')
  @SignedIn()
  @Returns(GatheringDetail, 'Cancel a gathering, and mail those who are coming')
  async cancel(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Body() { reason }: GatheringCancellation,
    @Query() { later }: LaterQuery,
  ) {
    await this.changes.cancel(actor, id, reason ?? null, later);
    return this.read(actor, id);
  }

  @Post(':id/uncancel')
  @SignedIn()
  @Returns(GatheringDetail, 'Take a cancellation back')
  async uncancel(@Acting() actor: Actor, @Param('id') id: string, @Query() { later }: LaterQuery) {
    await this.changes.restore(actor, id, later);
    return this.read(actor, id);
  }

  @Post(':id/clone')
  @Needs(edit)
  @Creates(GatheringDetail, 'Copy a gathering to new dates')
  async clone(@Acting() actor: Actor, @Param('id') id: string, @Body() input: GatheringClone) {
    const clone = await this.db.command(actor, async (tx) => cloneGathering(tx, await this.original(tx, id), input));
    return this.read(actor, clone.public_id);
  }

  @Post(':id/repeat')
  @Needs(edit)
  @Returns(GatheringDetail, 'Repeat a gathering, with its staff and schedule')
  async repeat(@Acting() actor: Actor, @Param('id') id: string, @Body() repeat: GatheringRepeat) {
    await this.db.command(actor, async (tx) => repeatGathering(tx, await this.original(tx, id), repeat));
    return this.read(actor, id);
  }

  private async original(tx: Transaction, id: string): Promise<Gathering> {
    const [gathering, tree] = [await gatheringInPath(tx, id), await this.trees.get()];
    tx.actor.require(edit, gathering.branch_id);
    tree.activeInField(tree.ref(gathering.branch_id)!.id);
    return gathering;
  }
}
