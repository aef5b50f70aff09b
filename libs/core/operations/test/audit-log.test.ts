import { AUDIT_GUARDS, Registry, sql } from '@chancery/platform';
import { makeGrant, makeMember, makeOfficer, makeRole, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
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

test('a domain can hide entries from a reader altogether', async () => {
  const reader = await makeOfficer(kingdom, ['audit.view']);
  const [guard] = kingdom.app.get(Registry).all(AUDIT_GUARDS);
  guard!.hides = (actor) => sql`a.entity_type = 'members' AND a.entity_id = ${actor.memberId}`;
  const path = `${LOG}?filter[entity_type][]=members&filter[entity_id][]=${reader.id}`;

  const [entry] = await kingdom.admin.get(path);
  expect(await reader.api.get(path)).toEqual([]);
  expect(await reader.api.refused('GET', `${LOG}/rows/${entry.id}/fields`)).toMatchObject({ status: 404 });
  delete guard!.hides;
});
