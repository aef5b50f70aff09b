import fc from 'fast-check';
import { Branch } from '@chancery/branches/api';
import { Member, MemberAbilities, WarrantBar } from '@chancery/members/api';
import { Actors, Settings, sql } from '@chancery/platform';
import { Grant, Permission, REQUIRE_WARRANTS, Role } from '@chancery/rbac/api';
import { uniqueName, useKingdom } from '@chancery/testing';
import { Roster, Warrant } from '@chancery/warrants/api';

const kingdom = useKingdom();

// Time runs in months from January 2028, so that birthdays, lapses and bounds often fall on the same instant.
const MONTHS = 8;
const OFFSETS = ['06', '06', '06', '05', '05', '05', '05', '05', '05', '05'];
const instant = (month) => new Date(`2028-${String(month + 1).padStart(2, '0')}-01T${OFFSETS[month]}:00:00Z`);
const dayBefore = (month) => new Date(Date.UTC(2028, month, 0)).toISOString().slice(0, 10);

const month = fc.integer({ min: 0, max: MONTHS });
const usually = (usual, rare) => fc.oneof({ weight: 5, arbitrary: fc.constant(usual) }, { weight: 1, arbitrary: rare });
const rarely = usually(false, fc.constant(true));
const span = fc
  .tuple(fc.oneof(fc.constant(0), month), fc.oneof(fc.constant(Infinity), month))
  .map(([start, end]) => ({ start, end: Math.max(start, end) }));
const worlds = fc.record({
  enforced: usually(true, fc.constant(false)),
  parents: fc
    .array(fc.nat(), { minLength: 3, maxLength: 5 })
    .map((picks) => picks.map((pick, index) => (pick % (index + 1)) - 1)),
  permissions: fc.array(
    fc.record({
      sees: usually(true, fc.constant(false)),
      superUser: rarely,
      scope: fc.constantFrom('Global', 'Branch Only', 'Branch and Children'),
      warrant: fc.boolean(),
      membership: fc.boolean(),
      check: rarely,
      age: usually(0, fc.constantFrom(18, 21)),
    }),
    { minLength: 3, maxLength: 3 },
  ),
  people: fc.array(
    fc.record({
      status: usually('active', fc.constantFrom('suspended', 'aged_up', 'inactive', 'expired')),
      turns18: usually(-240, fc.option(month)),
      verified: usually(true, fc.constant(false)),
      memberUntil: usually(99, month),
      checkedUntil: fc.option(month),
      phone: usually('555', fc.constant(null)),
      bar: usually(null, span),
      grants: fc.array(
        fc.record({
          role: fc.nat(2),
          branch: fc.option(fc.nat(2)),
          span,
          warrants: fc.uniqueArray(month, { maxLength: 4 }).map((cuts) => cuts.sort()),
          signed: usually(true, fc.constant(false)),
        }),
        { minLength: 1, maxLength: 3 },
      ),
    }),
    { minLength: 3, maxLength: 3 },
  ),
});

// Cuts [a, b, c] are warrants from a to b and from c onward.
const warrantSpans = (cuts) =>
  cuts.flatMap((start, index) => (index % 2 ? [] : [{ start, end: cuts[index + 1] ?? Infinity }]));

/** The rules once more, as a plain yes or no for one instant. */
function model(world, person, branch, t) {
  const within = ({ start, end }) => start <= t && t < end;
  const below = (child, top) => child === top || (child >= 0 && below(world.parents[child], top));
  const aged = (years) => person.turns18 !== null && t >= person.turns18 + (years - 18) * 12;
  const member = person.verified && t < person.memberUntil;
  const warrantable =
    person.status === 'active' && aged(18) && member && person.phone && !(person.bar && within(person.bar));
  return person.grants.some((grant) => {
    const p = world.permissions[grant.role];
    const reaches =
      p.scope === 'Global' ||
      (grant.branch !== null && (p.scope === 'Branch Only' ? branch === grant.branch : below(branch, grant.branch)));
    const warranted = warrantable && grant.signed && warrantSpans(grant.warrants).some(within);
    return Boolean(
      (p.sees || p.superUser) &&
      reaches &&
      within(grant.span) &&
      ['active', 'aged_up'].includes(person.status) &&
      (!p.membership || member) &&
      (!p.check || t < (person.checkedUntil ?? -1)) &&
      (!p.age || aged(p.age)) &&
      (!p.warrant || !world.enforced || warranted),
    );
  });
}

async function build(tx, world) {
  const dated = ({ start, end }) => ({ start_on: instant(start), expires_on: end === Infinity ? null : instant(end) });
  await kingdom.app.get(Settings).set(tx, REQUIRE_WARRANTS, world.enforced);
  await tx.rows(sql`DELETE FROM member_roles WHERE member_id <> 1`);
  const [branches, roles, members] = [[], [], []];
  for (const parent of world.parents)
    branches.push(await tx.insert(Branch, { name: uniqueName('B'), type: 'Shire', parent_id: branches[parent]?.id }));
  for (const p of world.permissions) {
    const permission = await tx.insert(Permission, {
      name: uniqueName('P'),
      abilities: p.sees ? ['members.view'] : ['members.edit'],
      is_super_user: p.superUser,
      scoping_rule: p.scope,
      requires_warrant: p.warrant,
      require_active_membership: p.membership,
      require_active_background_check: p.check,
      require_min_age: p.age,
    });
    roles.push(await tx.insert(Role, { name: uniqueName('R') }));
    await tx.rows(sql`INSERT INTO role_permissions VALUES (${roles.at(-1).id}, ${permission.id})`);
  }
  const roster = await tx.insert(Roster, { name: 'R', approvals_required: 2 });
  for (const person of world.people) {
    const member = await tx.insert(Member, {
      sca_name: 'M',
      email_address: `${uniqueName('m').replace(' ', '')}@example.org`,
      account_status: person.status,
      first_name: 'A',
      last_name: 'B',
      street_address: 'C',
      city: 'D',
      phone_number: person.phone,
      ...(person.turns18 !== null && {
        birth_year: 2010 + Math.floor(person.turns18 / 12),
        birth_month: (((person.turns18 % 12) + 12) % 12) + 1,
      }),
      membership_verified_at: person.verified ? tx.now : null,
      membership_expires_on: dayBefore(person.memberUntil),
      background_check_expires_on: person.checkedUntil === null ? null : dayBefore(person.checkedUntil),
    });
    members.push(member);
    if (person.bar) await tx.insert(WarrantBar, { member_id: member.id, reason: 'Bar', ...dated(person.bar) });
    for (const { role, branch, span, warrants, signed } of person.grants) {
      const grant = await tx.insert(Grant, {
        member_id: member.id,
        role_id: roles[role].id,
        branch_id: branches[branch]?.id,
        ...dated(span),
      });
      const warrant = {
        name: 'W',
        warrant_roster_id: roster.id,
        member_id: member.id,
        subject_type: 'Direct Grant',
        subject_id: grant.id,
        decision: signed ? 'Approved' : 'Pending',
      };
      await tx.insertAll(
        Warrant,
        warrantSpans(warrants).map((window) => ({ ...warrant, ...dated(window) })),
      );
    }
  }
  return { branches, members };
}

test('check, row filter, holders and explanation all agree with a small model', async () => {
  const actors = kingdom.app.get(Actors);
  const seen = { true: 0, false: 0 };
  const property = fc.asyncProperty(
    worlds,
    fc.array(fc.tuple(month, fc.boolean()), { minLength: 2, maxLength: 2 }),
    async (world, moments) => {
      const { branches, members } = await kingdom.db.command(await actors.system(), (tx) => build(tx, world));
      for (const [tick, justBefore] of moments) {
        const t = justBefore ? tick - 0.001 : tick;
        kingdom.clock.set(instant(tick).getTime() - Number(justBefore));
        for (const [p, person] of world.people.entries()) {
          const actor = await actors.of({ kind: 'member', id: members[p].id, name: 'M' });
          const rows = await kingdom.db
            .column(sql`SELECT id FROM branches WHERE id = ANY(${branches.map(({ id }) => id)})
          AND ${actor.reach(MemberAbilities.view).sql('id')} ORDER BY id`);
          expect(rows).toEqual(branches.filter((_, b) => model(world, person, b, t)).map(({ id }) => id));
        }
        for (const [b, branch] of branches.entries()) {
          const question = `ability=members.view&branch_id=${branch.public_id}`;
          const holders = (await kingdom.admin.get(`/access/holders?${question}`))
            .map(({ id }) => id)
            .filter((id) => id !== 1);
          expect(holders.sort()).toEqual(
            members
              .filter((_, p) => model(world, world.people[p], b, t))
              .map(({ id }) => id)
              .sort(),
          );

          for (const [p, person] of world.people.entries()) {
            const allowed = model(world, person, b, t);
            const stops = [...Array(MONTHS + 1).keys(), 99].find(
              (later) => later > t && !model(world, person, b, later),
            );
            const answer = await kingdom.admin.get(`/access/check?member_id=${members[p].id}&${question}`);
            seen[allowed]++;
            expect(answer.allowed).toBe(allowed);
            if (stops !== 99 || !allowed)
              expect(answer.until).toBe(allowed && stops !== undefined ? instant(stops).toISOString() : null);
            const codes = answer.reasons.map(({ code }) => code);
            expect([codes.length > 0, codes.includes('GRANTED'), codes.includes('ENDS')]).toEqual([
              true,
              allowed,
              answer.until !== null,
            ]);
          }
        }
      }
    },
  );
  await fc.assert(property, { seed: 20_271_966, numRuns: 60 });
  expect(Math.min(seen.true, seen.false)).toBeGreaterThan(200);
});
