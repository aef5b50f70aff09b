import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  byName,
  conflict,
  Creates,
  Database,
  Editable,
  Lists,
  NamedRef,
  Needs,
  Page,
  PageQuery,
  type Reader,
  recordInPath,
  Returns,
  ReturnsNothing,
  SignedIn,
} from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import { Activity, ActivityGroup } from './activity';
import { GroupChanges, GroupInput } from './activity-shapes';

const present = ({ public_id, name }: ActivityGroup): NamedRef => ({ id: public_id, name });
const groupInPath = (reader: Reader, id: string) => recordInPath(reader, ActivityGroup, id, 'Activity group');

@Controller('activities/groups')
@Editable(ActivityGroup)
export class ActivityGroupsController {
  constructor(private readonly db: Database) {}

  @Get()
  @SignedIn()
  @Lists(NamedRef, 'List activity groups')
  async list(@Query() query: PageQuery) {
    return Page.of((await this.db.findAll(ActivityGroup)).sort(byName), query, { usual: 200, most: 1000 }).map(present);
  }

  @Get(':id')
  @SignedIn()
  @Returns(NamedRef, 'Read an activity group')
  async read(@Param('id') id: string) {
    return present(await groupInPath(this.db, id));
  }

  @Post()
  @Needs(ActivityAbilities.manage)
  @Creates(NamedRef, 'Add an activity group')
  async create(@Acting() actor: Actor, @Body() input: GroupInput) {
    return present(await this.db.command(actor, (tx) => tx.insert(ActivityGroup, input)));
  }

  @Patch(':id')
  @Needs(ActivityAbilities.manage)
  @Returns(NamedRef, 'Rename an activity group')
  async rename(@Acting() actor: Actor, @Param('id') id: string, @Body() input: GroupChanges) {
    return present(
      await this.db.command(actor, async (tx) => tx.update(ActivityGroup, await groupInPath(tx, id), input)),
    );
  }

  @Delete(':id')
  @Needs(ActivityAbilities.manage)
  @ReturnsNothing('Delete an empty activity group')
  delete(@Acting() actor: Actor, @Param('id') id: string) {
    return this.db.command(actor, async (tx) => {
      const group = await groupInPath(tx, id);
      if (await tx.find(Activity, { activity_group_id: group.id }))
        throw conflict('IN_USE', 'This group still has activities.');
      await tx.remove(ActivityGroup, group);
    });
  }
}
