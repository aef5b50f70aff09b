import { AUDIT_GUARDS, Database, Registry, sql } from '@chancery/platform';
import { makeGrant, makeMember, makeOfficer, makeRole, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const COMMANDS = '/grids/AuditLog.commands.main';
const LOG = '/grids/AuditLog.index.main';

test('the log says who changed what, to those who hold the ability kingdom-wide', async () => {
  const member = await makeMember(kingdom, { city: 'York' });
  await kingdom.admin.patch(`/members/${member.id}`, { city: 'Bath' });
  const [entry] = await kingdom.admin.get(`${LOG}?filter[entity_type][]=members&filter[entity_id][]=${member.id}`);

  expect(entry).toMatchObject({
    actor_name: 'Administrator',
    action: 'changed',
    label: member.sca_name,
    fields: 'city',
  });
  expect((await kingdom.admin.get(`${LOG}/rows/${entry.id}/fields`)).lines).toEqual(['city: York → Bath']);
  const local = await makeOfficer(kingdom, ['audit.view'], member.branch);
  expect(await local.api.refused('GET', LOG)).toMatchObject({ status: 403 });
});

test('a member’s private fields leave the log only for a reader who may see them at that branch', async () => {
  const near = await makeMember(kingdom, { last_name: 'Nearby' });
  const far = await makeMember(kingdom, { last_name: 'Faraway' });
  const auditor = await makeOfficer(kingdom, ['audit.view', 'audit.export']);
  await makeGrant(
    kingdom,
    auditor,
    await makeRole(kingdom, ['members.view_private'], { scoping_rule: 'Branch Only' }),
    { branch_id: near.branch_id },
  );

  for (const path of [
    `${LOG}?limit=200&columns=label,before,after`,
    `${LOG}/export.csv?columns=label,after.last_name`,
  ]) {
    const { text } = await auditor.api.call('GET', path);
    expect([text.includes('Nearby'), text.includes(far.sca_name), text.includes('Faraway')]).toEqual([
      true,
      true,
      false,
    ]);
  }
  expect(await auditor.api.get(`${LOG}?filter[after][contains]=Faraway`)).toEqual([]);
  const [entry] = await kingdom.admin.get(`${LOG}?filter[after.last_name][]=Faraway`);
  const { lines } = await auditor.api.get(`${LOG}/rows/${entry.id}/fields`);
  expect(lines).toContain(`sca_name: ${far.sca_name}`);
  expect(lines.join()).not.toMatch(/Faraway|example\.org/);
});

test('a command is one line, found by any of its parts, which name people and keep to the guards', async () => {
  const member = await makeMember(kingdom, { sca_name: 'Ysolde', city: 'York' });
  const role = await makeRole(kingdom, ['members.view']);
  await kingdom.admin.post('/member-roles', { member_id: member.id, role_id: role.id });
  await kingdom.admin.patch(`/members/${member.id}`, { city: 'Bath' });
  const auditor = await makeOfficer(kingdom, ['audit.view']);

  const [moved, granted] = await auditor.api.get(`${COMMANDS}?search=ysolde&whole_rows=true`);
  expect(granted).toMatchObject({ entity_type: 'member_roles', people: 'Ysolde', parts: 1 });
  const [part] = await auditor.api.get(`/audit-log/${granted.id}/parts`);
  expect(part.changes).toEqual(
    expect.arrayContaining([
      { field: 'member_id', after: 'Ysolde' },
      { field: 'role_id', after: role.name },
    ]),
  );
  const changes = async (api) => (await api.get(`/audit-log/${moved.id}/parts`))[0].changes;
  expect([await changes(kingdom.admin), await changes(auditor.api)]).toEqual([
    [{ field: 'city', before: 'York', after: 'Bath' }],
    [],
  ]);
  const local = await makeOfficer(kingdom, ['audit.view'], member.branch);
  expect(await local.api.refused('GET', `/audit-log/${moved.id}/parts`)).toMatchObject({ status: 403 });
});

test('entries without a command id are grouped by who wrote them and when, and a long log is counted only so far', async () => {
  await kingdom.app.get(Database)
    .rows(sql`INSERT INTO audit_log (at, actor_kind, actor_id, actor_name, action, entity_type, label)
    SELECT timestamptz '2020-01-01' + n / 4 * interval '1 second', 'service', n % 2, 'Old', 'changed', 'roles', 'Part ' || n
    FROM generate_series(0, 2399) n ORDER BY n`);
  const old = `${COMMANDS}?filter[actor_name][]=Old&columns=label,parts&limit=2&sort=at&direction=asc`;
  const { data, meta } = await kingdom.admin.call('GET', old);
  expect(data).toMatchObject([
    { label: 'Part 0', parts: 2 },
    { label: 'Part 1', parts: 2 },
  ]);
  expect([meta.pagination.total, meta.grid.total_is_partial]).toEqual([1000, true]);
  expect((await kingdom.admin.call('GET', `${old}&page=500`)).meta.pagination.total).toBe(1200);
  expect(await kingdom.admin.get(`${old}&filter[label][]=Part 2`)).toMatchObject([{ label: 'Part 2', parts: 2 }]);
});

test('a domain can hide entries from a reader altogether', async () => {
  const reader = await makeOfficer(kingdom, ['audit.view']);
  const [guard] = kingdom.app.get(Registry).all(AUDIT_GUARDS);
  guard!.hides = (actor) => sql`a.entity_type = 'members' AND a.entity_id = ${actor.memberId}`;
  const path = `${LOG}?filter[entity_type][]=members&filter[entity_id][]=${reader.id}`;

  const [entry] = await kingdom.admin.get(path);
  expect(await reader.api.get(path)).toEqual([]);
  expect(await reader.api.refused('GET', `${LOG}/rows/${entry.id}/fields`)).toMatchObject({ status: 404 });
  expect(await reader.api.refused('GET', `/audit-log/${entry.id}/parts`)).toMatchObject({ status: 404 });
  expect(await reader.api.get(`${COMMANDS}?filter[entity_type][]=members&filter[entity_id][]=${reader.id}`)).toEqual(
    [],
  );
  delete guard!.hides;
});
