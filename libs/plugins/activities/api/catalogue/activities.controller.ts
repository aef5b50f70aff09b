import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  Creates,
  Editable,
  Lists,
  Needs,
  Page,
  PageQuery,
  Returns,
  ReturnsNothing,
  SignedIn,
} from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import { Activities } from './activities';
import { Activity } from './activity';
import { ActivityChanges, ActivityDetail, ActivityInput } from './activity-shapes';

@Controller('activities/activities')
@Editable(Activity)
export class ActivitiesController {
  constructor(private readonly activities: Activities) {}

  @Get()
  @SignedIn()
  @Lists(ActivityDetail, 'List activities')
  async list(@Acting() actor: Actor, @Query() query: PageQuery) {
    return Page.of(await this.activities.list(actor), query, { usual: 200, most: 1000 });
  }

  @Get(':id')
  @SignedIn()
  @Returns(ActivityDetail, 'Read an activity')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.activities.detail(actor, id);
  }

  @Post()
  @Needs(ActivityAbilities.manage)
  @Creates(ActivityDetail, 'Add an activity')
  async create(@Acting() actor: Actor, @Body() input: ActivityInput) {
    return this.activities.detail(actor, (await this.activities.create(actor, input)).public_id);
  }

  @Patch(':id')
  @Needs(ActivityAbilities.manage)
  @Returns(ActivityDetail, 'Change an activity. Authorizations already given are untouched')
  async update(@Acting() actor: Actor, @Param('id') id: string, @Body() changes: ActivityChanges) {
    await this.activities.update(actor, id, changes);
    return this.activities.detail(actor, id);
  }

  @Delete(':id')
  @Needs(ActivityAbilities.manage)
  @ReturnsNothing('Delete an activity that nobody holds or has requested')
  delete(@Acting() actor: Actor, @Param('id') id: string) {
    return this.activities.delete(actor, id);
  }
}
