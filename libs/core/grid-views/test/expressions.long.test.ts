import fc from 'fast-check';
import { makeBranch, makeGrant, makeMember, makeRole, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();

// The clocks go forward on 14 March.
const DAYS = ['2027-03-09', '2027-03-10', '2027-03-13', '2027-03-14', '2027-03-15'];
const RELATIVE: Record<string, string> = { today: '2027-03-10', 'today+4': '2027-03-14', 'today-1': '2027-03-09' };
const TOWNS = ['Ash', 'ash', 'Ashby', 'Élan', 'Nash', '5%_off'];
const fold = (text: string) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** The rules of docs/grids.md, with no SQL. */
function holds(node: any, row: any): boolean {
  if (node.type) return node.conditions[node.type === 'AND' ? 'every' : 'some']((inner: any) => holds(inner, row));
  const { field, operator, value } = node;
  const opposite = { neq: 'eq', notIn: 'in', isNull: 'isNotNull' }[operator as string];
  if (opposite) return !holds({ ...node, operator: opposite }, row);
  if (operator === 'in') return value.some((one: unknown) => holds({ field, operator: 'eq', value: one }, row));
  if (operator === 'dateRange')
    return ['gte', 'lte'].every(
      (bound, index) => !value[index] || holds({ field, operator: bound, value: value[index] }, row),
    );
  const [own, other] = [row[field], RELATIVE[value] ?? value];
  if (own === null) return field === 'expires_on' && operator.startsWith('gt');
  const order = typeof own === 'string' ? own.localeCompare(other, 'en') : own - other;
  const tests: Record<string, () => boolean> = {
    isNotNull: () => true,
    eq: () => String(own).toLowerCase() === String(other).toLowerCase(),
    gt: () => order > 0,
    gte: () => order >= 0,
    lt: () => order < 0,
    lte: () => order <= 0,
    contains: () => fold(own).includes(fold(other)),
    startsWith: () => fold(own).startsWith(fold(other)),
    endsWith: () => fold(own).endsWith(fold(other)),
  };
  return tests[operator]!();
}

const ORDERED = ['gt', 'gte', 'lt', 'lte'];
const day = fc.constantFrom(...DAYS, ...Object.keys(RELATIVE));

function conditions(name: string, value: fc.Arbitrary<unknown>, more: string[]) {
  const of = (operators: string[], given: fc.Arbitrary<unknown>) =>
    fc.record({ field: fc.constant(name), operator: fc.constantFrom(...operators), value: given });
  const bound = fc.option(value);
  return [
    of(['eq', 'neq', 'isNull', 'isNotNull', ...more], value),
    of(['in', 'notIn'], fc.array(value, { maxLength: 3 })),
    ...(value === day ? [of(['dateRange'], fc.tuple(bound, bound))] : []),
  ];
}

async function agree(grid: string, rows: any[], leaves: fc.Arbitrary<unknown>[]) {
  const tree = (depth: number): fc.Arbitrary<unknown> =>
    depth
      ? fc.oneof(
          fc.oneof(...leaves),
          fc.record({
            type: fc.constantFrom('AND', 'OR'),
            conditions: fc.array(tree(depth - 1), { minLength: 1, maxLength: 3 }),
          }),
        )
      : fc.oneof(...leaves);
  const selectsTheSame = async (node: unknown) => {
    const found = await kingdom.admin.get(
      `${grid}&view=all&limit=200&expression=${encodeURIComponent(JSON.stringify(node))}`,
    );
    const ids = (list: any[]) => list.map(({ id }) => id).sort();
    expect(ids(found)).toEqual(ids(rows.filter((row) => holds(node, row))));
  };
  await fc.assert(fc.asyncProperty(tree(3), selectsTheSame), { seed: 1966, numRuns: 250 });
}

test('random expressions on text, numbers, dates and flags select what a plain evaluator does', async () => {
  const branch = await makeBranch(kingdom);
  const rows = [];
  for (let index = 0; index < 21; index++) {
    const fields = {
      city: TOWNS[index % 7] ?? null,
      birth_year: 1980 + (index % 4),
      membership_expires_on: DAYS[index % 6] ?? null,
    };
    const { id } = await makeMember(kingdom, { ...fields, branch_id: branch.id });
    rows.push({
      id,
      ...fields,
      warrantable: fields.city !== null && (fields.membership_expires_on ?? '') >= RELATIVE.today!,
    });
  }
  await agree(`/grids/Members.index.main?locked[branch_id]=${branch.id}`, rows, [
    ...conditions('city', fc.constantFrom(...TOWNS, 'ELAN', 'sh', '%', '_'), [
      ...ORDERED,
      'contains',
      'startsWith',
      'endsWith',
    ]),
    ...conditions('birth_year', fc.integer({ min: 1979, max: 1984 }), ORDERED),
    ...conditions('membership_expires_on', day, ORDERED),
    ...conditions('warrantable', fc.boolean(), []),
  ]);
});

test('and so do random expressions on the starts and ends of windows', async () => {
  const member = await makeMember(kingdom);
  const rows = [];
  for (const [index, start_on] of DAYS.entries()) {
    for (const expires_on of [...DAYS.slice(index), null]) {
      const { id } = await makeGrant(kingdom, member, await makeRole(kingdom, []), {
        start_on,
        expires_on: expires_on ?? undefined,
      });
      rows.push({ id, start_on, expires_on });
    }
  }
  await agree(`/grids/MemberRoles.index.main?locked[member_id]=${member.public_id}`, rows, [
    ...conditions('start_on', day, ORDERED),
    ...conditions('expires_on', day, ORDERED),
  ]);
});
