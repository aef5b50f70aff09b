import { KmpImport } from '@chancery/kmp-import/api';
import { Actors } from '@chancery/platform';
import { describeWithSamples, makeMember, samplePath, useKingdom } from '@chancery/testing';

describeWithSamples('a kingdom that came from KMP', () => {
  const kingdom = useKingdom({ now: '2026-03-01T18:00:00Z' });
  let branches;
  beforeAll(async () => {
    await kingdom.app.get(KmpImport).run(await kingdom.app.get(Actors).system(), samplePath('kmp-dump.sql'));
    branches = await kingdom.admin.get('/branches?limit=200');
  });
  const branchNamed = (part: string) => branches.find(({ name }) => name.includes(part));

  test.each([
    ['regional', 2873, 'Steppes'],
    ['kingdom', 2875, 'Stargate'],
  ])('its %s officer fills each office below them, and then replaces the holder', async (_, id, place) => {
    const [officer, branch] = [await kingdom.signIn({ id }), branchNamed(place)];
    expect((await officer.get('/auth/me')).is_super_user).toBe(false);
    const [first, second] = [
      await makeMember(kingdom, { branch_id: branch.id }),
      await makeMember(kingdom, { branch_id: branch.id }),
    ];
    const offices = await kingdom.admin.get('/officers/offices?limit=200');
    const seats = (await officer.get(`/officers/branches/${branch.id}`)).filter(({ actions }) =>
      actions.includes('appoint'),
    );
    expect(seats.map(({ office_name }) => office_name)).toContain('Local Seneschal');
    for (const { office_id, office_name } of seats) {
      const appoint = (member, start_on) =>
        officer.post('/officers/roster', { office_id, branch_id: branch.id, member_id: member.public_id, start_on });
      const term = await appoint(first, '2026-03-01');
      await appoint(second, '2026-04-01');
      const replaced = (await officer.get(`/officers/roster/${term.id}`)).expires_on === '2026-03-31';
      expect([office_name, replaced]).toEqual([
        office_name,
        offices.find(({ id }) => id === office_id).only_one_per_branch,
      ]);
    }
  });

  test('its marshals authorize for every activity that has enough of them', async () => {
    const fighter = await makeMember(kingdom, { branch_id: branchNamed('Stargate').id });
    const api = await kingdom.signIn(fighter);
    const outcomes = [];
    for (const { id: activity_id, num_required_authorizors: needed } of await api.get('/activities/activities')) {
      const { data: marshals = [] } = await api.call(
        'GET',
        `/activities/approvers?member_id=${fighter.id}&activity_id=${activity_id}`,
      );
      if (marshals.length < needed) continue;
      const chosen = marshals.slice(0, needed);
      let request = await api.post('/activities/authorizations', {
        member_id: fighter.id,
        activity_id,
        approver_ids: chosen.map(({ id }) => id),
      });
      for (const marshal of chosen) {
        const { id } = request.approvals.find(({ approver_id }) => approver_id === marshal.id);
        request = (await (await kingdom.signIn(marshal)).post(`/activities/approvals/${id}/approve`)).authorization;
      }
      outcomes.push(request.status);
    }
    expect(outcomes).toEqual(Array(10).fill('Approved'));
  });
});
