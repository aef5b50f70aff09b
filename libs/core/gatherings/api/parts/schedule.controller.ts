import { Body, Controller, Delete, Get, Param, Patch, Post } from '@nestjs/common';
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
  type Transaction,
} from '@chancery/platform';
import { gatheringActivitiesInField } from '../catalogue/find-entries';
import { type Gathering, Offering, ScheduleItem } from '../gathering';
import { gatheringInPath } from '../gathering-access';
import { formatDates, isTimed, readClock } from '../gathering-clock';
import { GATHERING_WATCHERS } from '../gathering-points';
import { datesToChange } from '../series';
import { ScheduleItemChanges, ScheduleItemDetail, ScheduleItemInput } from './part-shapes';
import { scheduleOf, takesIn } from './read-parts';

function readTime(text: string, { timezone }: Gathering, field: string): string {
  const time = readClock(text, timezone, field);
  return isTimed(time) ? time : raise(invalidField(field, `Give a time too, such as ${time}T09:00.`));
}

async function checked(
  tx: Transaction,
  gathering: Gathering,
  changes: ScheduleItemChanges,
  was?: ScheduleItem,
): Promise<Partial<ScheduleItem>> {
  const {
    start_datetime: start = was!.start_datetime,
    end_datetime: end = was?.end_datetime,
    gathering_activity_id: ref,
  } = changes;
  const start_datetime = start === was?.start_datetime ? start : readTime(start, gathering, 'start_datetime');
  const end_datetime = end ? (end === was?.end_datetime ? end : readTime(end, gathering, 'end_datetime')) : null;
  if (start_datetime !== was?.start_datetime && !takesIn(gathering, start_datetime))
    throw invalidField('start_datetime', `It must start during the gathering, which is ${formatDates(gathering)}.`);
  if (end_datetime && end_datetime <= start_datetime)
    throw invalidField('end_datetime', 'The end must follow the start.');

  const [activity] = ref ? await gatheringActivitiesInField(tx, [ref], 'gathering_activity_id') : [];
  if (activity && !(await tx.find(Offering, { gathering_id: gathering.id, gathering_activity_id: activity.id })))
    throw fieldRefusal(
      'NOT_OFFERED',
      'gathering_activity_id',
      `Add ${activity.name} to the gathering’s activities first.`,
    );
  return { ...changes, start_datetime, end_datetime, gathering_activity_id: ref === null ? null : activity?.id };
}

const labelled = (gathering: Gathering, title: string) => ({ label: `${title} at ${gathering.name}` });

@Controller('gatherings/:id/schedule')
@Editable(ScheduleItem, { path: ':item_id' })
export class ScheduleController {
  constructor(
    private readonly db: Database,
    private readonly registry: Registry,
  ) {}

  @Get()
  @SignedIn()
  @Returns([ScheduleItemDetail], 'Read a gathering’s schedule, in order')
  async list(@Param('id') id: string) {
    return scheduleOf(this.db, await gatheringInPath(this.db, id));
  }

  @Post()
  @SignedIn()
  @Creates(ScheduleItemDetail, 'Add to a gathering’s schedule')
  async add(@Acting() actor: Actor, @Param('id') id: string, @Body() input: ScheduleItemInput) {
    const item = await this.db.command(actor, async (tx) => {
      const [gathering] = await datesToChange(tx, id);
      return tx.insert(
        ScheduleItem,
        { ...(await checked(tx, gathering, input)), gathering_id: gathering.id },
        labelled(gathering, input.display_title),
      );
    });
    return this.read(id, item.public_id);
  }

  @Get(':item_id')
  @SignedIn()
  @Returns(ScheduleItemDetail, 'Read a line of a schedule')
  async read(@Param('id') id: string, @Param('item_id') itemId: string) {
    return (await this.list(id)).find((item) => item.id === itemId) ?? raise(notFound('Schedule item'));
  }

  @Patch(':item_id')
  @SignedIn()
  @Returns(ScheduleItemDetail, 'Change a line of a schedule')
  async update(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Param('item_id') itemId: string,
    @Body() changes: ScheduleItemChanges,
  ) {
    await this.db.command(actor, async (tx) => {
      const { gathering, item } = await this.lock(tx, id, itemId);
      await tx.update(
        ScheduleItem,
        item,
        await checked(tx, gathering, changes, item),
        labelled(gathering, item.display_title),
      );
    });
    return this.read(id, itemId);
  }

  @Delete(':item_id')
  @SignedIn()
  @ReturnsNothing('Take a line from a schedule')
  delete(@Acting() actor: Actor, @Param('id') id: string, @Param('item_id') itemId: string) {
    return this.db.command(actor, async (tx) => {
      const { gathering, item } = await this.lock(tx, id, itemId);
      for (const watcher of this.registry.all(GATHERING_WATCHERS)) await watcher.removingItem?.(tx, gathering, item);
      await tx.remove(ScheduleItem, item, labelled(gathering, item.display_title));
    });
  }

  private async lock(tx: Transaction, id: string, public_id: string) {
    const [gathering] = await datesToChange(tx, id);
    const item = await tx.find(ScheduleItem, { public_id, gathering_id: gathering.id }, { lock: true });
    return { gathering, item: item ?? raise(notFound('Schedule item')) };
  }
}
