import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  Creates,
  Editable,
  Lists,
  PlaceInput,
  Returns,
  ReturnsNothing,
  SignedIn,
} from '@chancery/platform';
import { GridView } from './grid-view';
import { SavedViews } from './saved-views';
import { GridViewChanges, GridViewDetail, GridViewInput, GridViewQuery } from './view-shapes';

@Controller('grid-views')
@Editable(GridView)
export class GridViewsController {
  constructor(private readonly views: SavedViews) {}

  @Get()
  @SignedIn()
  @Lists(GridViewDetail, 'List one’s own and the shared views')
  list(@Acting() actor: Actor, @Query() query: GridViewQuery) {
    return this.views.list(actor, query);
  }

  @Post()
  @SignedIn()
  @Creates(GridViewDetail, 'Save a view')
  save(@Acting() actor: Actor, @Body() input: GridViewInput) {
    return this.views.create(actor, input);
  }

  @Get(':id')
  @SignedIn()
  @Returns(GridViewDetail, 'Read a view')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.views.detail(actor, id);
  }

  @Patch(':id')
  @SignedIn()
  @Returns(GridViewDetail, 'Rename a view, or replace what it holds')
  update(@Acting() actor: Actor, @Param('id') id: string, @Body() changes: GridViewChanges) {
    return this.views.update(actor, id, changes);
  }

  @Post(':id/move')
  @SignedIn()
  @Returns(GridViewDetail, 'Move a view’s tab')
  move(@Acting() actor: Actor, @Param('id') id: string, @Body() place: PlaceInput) {
    return this.views.move(actor, id, place);
  }

  @Delete(':id')
  @SignedIn()
  @ReturnsNothing('Delete a view')
  delete(@Acting() actor: Actor, @Param('id') id: string) {
    return this.views.delete(actor, id);
  }
}
