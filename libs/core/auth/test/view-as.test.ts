import { makeBranch, makeMember, makeOfficer, useKingdom } from '@chancery/testing';
import spec from '../../../base/api-client/openapi.json';

const kingdom = useKingdom();
const reason = 'Cannot find the roster';

async function viewing(member) {
  const api = await kingdom.signIn({ id: 1 });
  await api.post(`/members/${member.id}/view-as`, { reason });
  return api;
}

test('a super user reads just what the member reads, on that sign-in only, and it is on record', async () => {
  const officer = await makeOfficer(kingdom, ['members.view'], await makeBranch(kingdom));
  const api = await viewing(officer);
  for (const path of ['/members', '/navigation', '/home'])
    expect(await api.get(path)).toEqual(await officer.api.get(path));
  expect(await api.get('/auth/me')).toMatchObject({ id: officer.id, viewer: 'Administrator', is_super_user: false });
  expect((await api.refused('GET', '/roles')).status).toBe(403);
  expect(await kingdom.admin.get('/auth/me')).toMatchObject({ id: 1, viewer: null });
  await api.delete('/auth/view-as');
  expect((await api.get('/auth/me')).id).toBe(1);
  expect((await officer.api.get(`/members/${officer.id}/history`)).slice(0, 2)).toMatchObject([
    { action: 'viewing stopped', actor_name: 'Administrator' },
    { action: 'viewed as', actor_name: 'Administrator', reason },
  ]);
});

test('no route changes anything meanwhile, even as another super user', async () => {
  const other = await makeOfficer(kingdom, [], undefined, { is_super_user: true });
  await kingdom.admin.put('/settings/Plugin.Template.Active', { value: true });
  const api = await viewing(other);
  const allowed: string[] = [];
  for (const [route, methods] of Object.entries(spec.paths)) {
    for (const method of Object.keys(methods).filter((one) => one !== 'get')) {
      if (/auth\/(logout|view-as)$/.test(route)) continue;
      const { error } = await api.call(
        method.toUpperCase(),
        `/${route.replace(/\{\w+\}/g, '1')}`,
        method === 'delete' ? undefined : {},
      );
      if (error?.details?.reasons?.[0].code !== 'READ_ONLY_VIEW') allowed.push(`${method} ${route}`);
    }
  }
  expect(allowed).toEqual([]);
  // A download is recorded under the reader's name, so it counts as a change.
  expect((await api.refused('GET', `/members/${other.id}/data`)).status).toBe(403);
});

test('it ends after an hour, or with the viewer’s own power', async () => {
  const member = await makeMember(kingdom);
  const crown = await makeOfficer(kingdom, [], undefined, { is_super_user: true });
  await crown.api.post(`/members/${member.id}/view-as`, { reason });
  const api = await viewing(member);
  await kingdom.admin.post(`/member-roles/${crown.grant.id}/end`, { reason: 'Stepped down' });
  expect((await crown.api.get('/auth/me')).id).toBe(crown.id);
  kingdom.clock.set('2027-03-10T19:00:00Z');
  expect((await api.get('/auth/me')).id).toBe(1);
});

test('it takes a super user and a reason', async () => {
  const officer = await makeOfficer(kingdom, ['members.edit', 'members.view_private']);
  expect((await officer.api.refused('POST', '/members/1/view-as', { reason })).status).toBe(403);
  expect((await kingdom.admin.refused('POST', `/members/${officer.id}/view-as`, {})).status).toBe(400);
});

test.each([
  ['/members/login?redirect=%2Fmembers%2Fview%2F7', '/sign-in'],
  ['/members/register', '/register'],
  ['/members/forgot-password', '/forgot-password'],
  ['/members/reset-password/0ld70ken', '/forgot-password'],
  ['/members/view-mobile-card', '/activities/card'],
  ['/members/view-mobile-card/0ld70ken', '/activities/card'],
  ['/awards/recommendations/submit-recommendation', '/awards/recommend'],
])('KMP’s %s leads to %s', async (path, location) => {
  expect(await kingdom.nobody.call('GET', `/${path}`)).toMatchObject({ status: 302, headers: { location } });
});
