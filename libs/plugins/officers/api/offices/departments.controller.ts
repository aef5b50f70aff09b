import { Controller } from '@nestjs/common';
import { Editable, NamedCatalogue, type Reader, Transaction } from '@chancery/platform';
import { OfficerAbilities, SEE_OFFICES } from '../officer-abilities';
import { ChangeOffices } from './change-offices';
import { Department, Office } from './office';
import { DEPARTMENT_ORDER } from './office-order';
import { DepartmentChanges, DepartmentDetail, DepartmentInput, DepartmentQuery } from './office-shapes';
import { ReadOffices } from './read-offices';

@Controller('officers/departments')
@Editable(Department)
export class DepartmentsController extends NamedCatalogue({
  entity: Department,
  one: 'a department',
  what: 'Department',
  manage: OfficerAbilities.manage,
  see: SEE_OFFICES,
  shapes: { input: DepartmentInput, changes: DepartmentChanges, detail: DepartmentDetail, query: DepartmentQuery },
  heldBy: [Office, 'department_id', 'This department still has offices.'],
  order: DEPARTMENT_ORDER,
  numbered: true,
}) {
  constructor(
    private readonly offices: ReadOffices,
    private readonly changes: ChangeOffices,
  ) {
    super();
  }

  protected override page(query: DepartmentQuery) {
    return this.offices.listDepartments(query);
  }

  protected override present({ id }: Department) {
    return this.offices.department(id);
  }

  protected override async find(reader: Reader, id: number) {
    if (reader instanceof Transaction) await this.changes.lockAll(reader);
    return super.find(reader, id);
  }
}
