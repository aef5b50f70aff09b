import { Department, Office, Term, TERM_SOURCE, termStatus } from '@chancery/officers/api';
import { byName } from '@chancery/platform';
import { type Move, sourceKey } from '../moving/move';
import { breakCycles, endable, number, resolveOverlaps, uniqueNames } from '../moving/repairs';
import type { Row } from '../moving/row';

/** Terms were in years until the release that gave permissions a scope. */
export async function monthsReader(move: Move): Promise<(row: Row) => number> {
  const scopes = await move.staging.columns('permissions', 'scoping_rule');
  const inYears =
    scopes.length > 0 &&
    scopes.every(({ scoping_rule }) => !scoping_rule) &&
    !move.staging.tables.has('permission_policies');
  return (row) => {
    const length = Math.max(0, row.int('term_length') ?? 0);
    return Math.min(
      1200,
      inYears && length ? row.repaired('had its term in years, and now has it in months', length * 12) : length,
    );
  };
}

/** `"Principality","Region"`: a JSON list without its brackets. */
const branchTypesOf = (row: Row) =>
  (row.text('applicable_branch_types') ?? '')
    .split(',')
    .map((type) => type.replace(/["[\]\\]/g, '').trim())
    .filter(Boolean);

const ENDED_AS = new Map<string, Term['ended_as']>([
  ['released', 'Released'],
  ['deactivated', 'Released'],
  ['cancelled', 'Released'],
  ['replaced', 'Replaced'],
]);

export async function bringOfficers(move: Move): Promise<void> {
  const [departmentName, officeName, monthsOf] = [uniqueNames(true), uniqueNames(), await monthsReader(move)];
  // KMP shows a department even when its `deleted` is set.
  await move.bring(
    'officers_departments',
    Department,
    (row) => ({ name: departmentName(row), domain: row.served('domain') }),
    (all) => number(all.map(({ record }) => record).sort(byName)),
  );

  const sole = new Set<number>();
  const spare = Math.max(0, ...(move.known.get('officers_departments') ?? [])) + 1;
  const departments = await move.staging.columns('officers_offices', 'department_id');
  if (departments.some(({ department_id }) => !move.has('officers_departments', Number(department_id)))) {
    await move.insert(Department, [
      {
        id: spare,
        name: 'Without a department in KMP',
        position: (move.known.get('officers_departments')?.size ?? 0) + 1,
      },
    ]);
  }
  await move.foresee('officers_offices');
  await move.bring(
    'officers_offices',
    Office,
    (row, id) => {
      if (row.flag('only_one_per_branch')) sole.add(id);
      const deputy_to_id = row.ref('deputy_to_id', 'officers_offices');
      return {
        name: officeName(row),
        department_id: move.has('officers_departments', row.int('department_id'))
          ? row.int('department_id')!
          : row.repaired('had no department, and is now in one made for such offices', spare),
        term_length: monthsOf(row),
        requires_warrant: row.flag('requires_warrant'),
        required_office: row.flag('required_office'),
        only_one_per_branch: sole.has(id),
        can_skip_report: row.flag('can_skip_report'),
        is_royal_progress: row.flag('is_royal_progress'),
        deputy_to_id,
        reports_to_id: deputy_to_id ?? row.ref('reports_to_id', 'officers_offices'),
        grants_role_id: row.ref('grants_role_id', 'roles'),
        applicable_branch_types: branchTypesOf(row),
        default_contact_address: row.text('default_contact_address'),
        deleted: row.instant('deleted'),
      };
    },
    (all) => {
      breakCycles(all, 'deputy_to_id', 'reports_to_id');
      number(all.map(({ record }) => record).sort(byName), (office) => office.department_id);
    },
  );

  await move.bring(
    'officers_officers',
    Term,
    (row, id) => {
      const [office_id, status] = [row.needs('office_id', 'officers_offices'), row.word('status')];
      const ended_as = ENDED_AS.get(status) ?? null;
      const term = {
        office_id,
        member_id: row.needs('member_id', 'members'),
        branch_id: row.needs('branch_id', 'branches'),
        deputy_description: row.served('deputy_description'),
        email_address: row.served('email_address'),
        sole: sole.has(office_id),
        ended_as,
        ...endable(move, row, ended_as ? 'early' : status === 'expired' && 'expired', sourceKey(TERM_SOURCE, id)),
        end_reason: row.served('revoked_reason'),
      };
      if (!ended_as && status !== 'expired' && termStatus(term, move.now) === 'Expired')
        row.repaired('was still listed as in office after its end, and is now Expired');
      return term;
    },
    (all) => {
      const cut = resolveOverlaps(
        all.filter(({ record }) => record.sole),
        (term) => `${term.office_id} ${term.branch_id}`,
        move.now,
      );
      for (const { id, expires_on } of cut) move.cuts.set(sourceKey(TERM_SOURCE, id), expires_on!);
      for (const { record } of all) record.recorded_status = termStatus(record, move.now);
    },
  );
}
