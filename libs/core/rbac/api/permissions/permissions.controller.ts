import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  Creates,
  Editable,
  IntId,
  Lists,
  Needs,
  PageQuery,
  Returns,
  ReturnsNothing,
} from '@chancery/platform';
import { RbacAbilities, SEE_ROLES } from '../rbac-abilities';
import { Permission } from './permission';
import { PermissionChanges, PermissionDetail, PermissionInput } from './permission-shapes';
import { Permissions } from './permissions';

@Controller('permissions')
@Editable(Permission)
export class PermissionsController {
  constructor(private readonly permissions: Permissions) {}

  @Get()
  @Needs(...SEE_ROLES)
  @Lists(PermissionDetail, 'List permissions')
  list(@Acting() actor: Actor, @Query() query: PageQuery) {
    return this.permissions.list(actor, query);
  }

  @Get(':id')
  @Needs(...SEE_ROLES)
  @Returns(PermissionDetail, 'Read a permission')
  read(@Acting() actor: Actor, @IntId('Permission') id: number) {
    return this.permissions.detail(actor, id);
  }

  @Post()
  @Needs(RbacAbilities.edit)
  @Creates(PermissionDetail, 'Add a permission')
  async create(@Acting() actor: Actor, @Body() input: PermissionInput) {
    return this.permissions.detail(actor, (await this.permissions.create(actor, input)).id);
  }

  @Patch(':id')
  @Needs(RbacAbilities.edit)
  @Returns(PermissionDetail, 'Change a permission')
  async update(@Acting() actor: Actor, @IntId('Permission') id: number, @Body() changes: PermissionChanges) {
    await this.permissions.update(actor, id, changes);
    return this.permissions.detail(actor, id);
  }

  @Delete(':id')
  @Needs(RbacAbilities.edit)
  @ReturnsNothing('Delete a permission')
  delete(@Acting() actor: Actor, @IntId('Permission') id: number) {
    return this.permissions.delete(actor, id);
  }
}
