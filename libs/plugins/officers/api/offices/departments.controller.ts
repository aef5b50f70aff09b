import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  conflict,
  Creates,
  Database,
  Editable,
  IntId,
  Lists,
  Needs,
  notFound,
  PlaceInput,
  raise,
  Returns,
  ReturnsNothing,
  type Transaction,
} from '@chancery/platform';
import { OfficerAbilities, SEE_OFFICES } from '../officer-abilities';
import { ChangeOffices } from './change-offices';
import { Department, Office } from './office';
import { DEPARTMENT_ORDER } from './office-order';
import { DepartmentChanges, DepartmentDetail, DepartmentInput, DepartmentQuery } from './office-shapes';
import { ReadOffices } from './read-offices';

@Controller('officers/departments')
@Editable(Department)
export class DepartmentsController {
  constructor(
    private readonly db: Database,
    private readonly offices: ReadOffices,
    private readonly changes: ChangeOffices,
  ) {}

  @Get()
  @Needs(...SEE_OFFICES)
  @Lists(DepartmentDetail, 'List departments')
  list(@Query() query: DepartmentQuery) {
    return this.offices.listDepartments(query);
  }

  @Get(':id')
  @Needs(...SEE_OFFICES)
  @Returns(DepartmentDetail, 'Read a department')
  read(@IntId('Department') id: number) {
    return this.offices.department(id);
  }

  @Post()
  @Needs(OfficerAbilities.manage)
  @Creates(DepartmentDetail, 'Add a department')
  async create(@Acting() actor: Actor, @Body() input: DepartmentInput) {
    return this.offices.department((await this.db.command(actor, (tx) => DEPARTMENT_ORDER.append(tx, input))).id);
  }

  @Patch(':id')
  @Needs(OfficerAbilities.manage)
  @Returns(DepartmentDetail, 'Change a department')
  async update(@Acting() actor: Actor, @IntId('Department') id: number, @Body() changes: DepartmentChanges) {
    await this.change(actor, id, (tx, department) => tx.update(Department, department, changes));
    return this.offices.department(id);
  }

  @Post(':id/move')
  @Needs(OfficerAbilities.manage)
  @Returns(DepartmentDetail, 'Move a department in the order')
  async move(@Acting() actor: Actor, @IntId('Department') id: number, @Body() move: PlaceInput) {
    await this.change(actor, id, (tx, department) => DEPARTMENT_ORDER.move(tx, department, move));
    return this.offices.department(id);
  }

  @Delete(':id')
  @Needs(OfficerAbilities.manage)
  @ReturnsNothing('Delete a department that has no offices')
  delete(@Acting() actor: Actor, @IntId('Department') id: number) {
    return this.change(actor, id, async (tx, department) => {
      if (await tx.find(Office, { department_id: id })) throw conflict('IN_USE', 'This department still has offices.');
      await DEPARTMENT_ORDER.remove(tx, department);
    });
  }

  private change(
    actor: Actor,
    id: number,
    work: (tx: Transaction, department: Department) => Promise<unknown>,
  ): Promise<void> {
    return this.db.command(actor, async (tx) => {
      await work(tx, (await this.changes.lockAll(tx)).departments.get(id) ?? raise(notFound('Department')));
    });
  }
}
