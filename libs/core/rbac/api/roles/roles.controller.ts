import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  Creates,
  Editable,
  IntId,
  Lists,
  Needs,
  Returns,
  ReturnsNothing,
  SortedQuery,
} from '@chancery/platform';
import { RbacAbilities, SEE_ROLES } from '../rbac-abilities';
import { Role } from './role';
import { RoleChanges, RoleDetail, RoleInput } from './role-shapes';
import { Roles } from './roles';

@Controller('roles')
@Editable(Role)
export class RolesController {
  constructor(private readonly roles: Roles) {}

  @Get()
  @Needs(...SEE_ROLES)
  @Lists(RoleDetail, 'List roles')
  list(@Acting() actor: Actor, @Query() query: SortedQuery) {
    return this.roles.list(actor, query);
  }

  @Get(':id')
  @Needs(...SEE_ROLES)
  @Returns(RoleDetail, 'Read a role')
  read(@Acting() actor: Actor, @IntId('Role') id: number) {
    return this.roles.detail(actor, id);
  }

  @Post()
  @Needs(RbacAbilities.edit)
  @Creates(RoleDetail, 'Add a role')
  async create(@Acting() actor: Actor, @Body() input: RoleInput) {
    return this.roles.detail(actor, (await this.roles.create(actor, input)).id);
  }

  @Patch(':id')
  @Needs(RbacAbilities.edit)
  @Returns(RoleDetail, 'Change a role')
  async update(@Acting() actor: Actor, @IntId('Role') id: number, @Body() changes: RoleChanges) {
    await this.roles.update(actor, id, changes);
    return this.roles.detail(actor, id);
  }

  @Delete(':id')
  @Needs(RbacAbilities.edit)
  @ReturnsNothing('Delete a role, and end its grants')
  delete(@Acting() actor: Actor, @IntId('Role') id: number) {
    return this.roles.delete(actor, id);
  }
}
