import { Injectable } from '@nestjs/common';
import { byName, kmpStamps, notFound, type NumberedRef, Page, pick, raise } from '@chancery/platform';
import { Catalogues } from '@chancery/rbac/api';
import { Establishments } from './establishment';
import type {
  DepartmentDetail,
  DepartmentQuery,
  DepartmentWithOffices,
  OfficeDetail,
  OfficeQuery,
} from './office-shapes';

const ref = (record?: NumberedRef) => (record ? { id: record.id, name: record.name } : null);
const named =
  (search = '') =>
  ({ name }: NumberedRef) =>
    name.toLowerCase().includes(search.toLowerCase());

@Injectable()
export class ReadOffices {
  constructor(
    private readonly establishments: Establishments,
    private readonly catalogues: Catalogues,
  ) {}

  async listDepartments(query: DepartmentQuery): Promise<Page<DepartmentDetail>> {
    return Page.of((await this.departments()).filter(named(query.search)).sort(byName), query);
  }

  async department(id: number): Promise<DepartmentDetail> {
    return (await this.departments()).find((department) => department.id === id) ?? raise(notFound('Department'));
  }

  async listOffices({ search, department_id, requires_warrant, ...paging }: OfficeQuery): Promise<Page<OfficeDetail>> {
    const matching = (await this.offices())
      .filter(named(search))
      .filter((office) => department_id === undefined || office.department_id === department_id)
      .filter((office) => !requires_warrant || office.requires_warrant === /^(1|true|on|yes)$/i.test(requires_warrant));
    return Page.of(matching.sort(byName), paging);
  }

  async office(id: number): Promise<OfficeDetail> {
    return (await this.offices()).find((office) => office.id === id) ?? raise(notFound('Office'));
  }

  async inOrder(): Promise<DepartmentWithOffices[]> {
    const offices = await this.offices();
    return (await this.departments()).map(({ id, name, domain }) => ({
      id,
      name,
      domain,
      offices: offices.filter((office) => office.department_id === id),
    }));
  }

  private async departments(): Promise<DepartmentDetail[]> {
    const { departments, offices } = await this.establishments.get();
    return [...departments.values()].map((department) => ({
      ...pick(department, ['id', 'name', 'domain', 'position']),
      ...kmpStamps(department),
      offices: [...offices.values()]
        .filter((office) => office.department_id === department.id)
        .map((office) => ref(office)!),
    }));
  }

  private async offices(): Promise<OfficeDetail[]> {
    const { departments, offices } = await this.establishments.get();
    const { roles } = await this.catalogues.get();
    return [...offices.values()].map(
      ({ deleted: _deleted, created_by: _creator, modified_by: _editor, ...office }) => ({
        ...office,
        ...kmpStamps(office),
        department_name: departments.get(office.department_id)?.name ?? '',
        reports_to: ref(offices.get(office.reports_to_id ?? 0)),
        deputy_to: ref(offices.get(office.deputy_to_id ?? 0)),
        grants_role: ref(roles.get(office.grants_role_id ?? 0)),
      }),
    );
  }
}
