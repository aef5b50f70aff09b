import { Cache, Database, sql } from '@chancery/platform';
import { makeBranch, makeOfficer, useKingdom } from '@chancery/testing';
import { makeField } from './story';

const kingdom = useKingdom();
const ABILITIES = ['activities.view', 'activities.manage_queues'];

async function counts(api, activity) {
  const total = async (path) => (await api.call('GET', `${path}&limit=1`)).meta.pagination.total;
  const row = (await api.get('/grids/Activities.index.main')).find(({ id }) => id === activity.id);
  const report = await api.get(`/activities/report?activity_id=${activity.id}`);
  const { counts: overview } = await api.get(`/activities/activities/${activity.id}/overview`);
  return {
    overview,
    current: await total('/grids/Authorizations.index.main?view=sys-current'),
    pending: await total('/grids/Authorizations.index.main?view=sys-pending'),
    previous: await total('/grids/Authorizations.index.main?view=sys-previous'),
    listed: await total('/activities/authorizations?status=Approved'),
    waiting: await total('/grids/Approvals.index.main?view=sys-waiting'),
    answered: await total('/grids/Approvals.index.main?view=sys-answered'),
    catalogue: [row.current_count, row.pending_count],
    authorized: Object.fromEntries(report.totals.map((one) => [one.activity, one.members])),
    approvers: report.workload.map(({ approver }) => approver),
  };
}

test('kept counts show every change and the passing of time, and each reader gets those of their own reach', async () => {
  const { admin, clock } = kingdom;
  const { shire, activity, fighter, marshals, resident, ask, authorize } = await makeField(kingdom);
  const elsewhere = await makeBranch(kingdom);
  const [near, far] = [await makeOfficer(kingdom, ABILITIES, shire), await makeOfficer(kingdom, ABILITIES, elsewhere)];
  const store = kingdom.app.get(Cache).stores.find(({ options }) => options.name === 'counts of authorizations')!;
  /** The next answer is what counting anew gives. It leaves the store filled for the change that follows. */
  const shows = async (expected, { api } = near) => {
    const kept = await counts(api, activity);
    store.entries.clear();
    expect(kept).toEqual(await counts(api, activity));
    expect(kept).toMatchObject(expected);
  };

  await shows({ current: 0, pending: 0, waiting: 0 });
  const { approvals } = await ask();
  await shows({ pending: 1, waiting: 1, catalogue: [0, 1], approvers: [marshals[0].sca_name] });
  await marshals[0].api.post(`/activities/approvals/${approvals[0].id}/forward`, { approver_id: marshals[1].id });
  await shows({ approvers: [marshals[1].sca_name] });
  const [passed] = await marshals[1].api.get('/activities/approvals');
  await marshals[1].api.post(`/activities/approvals/${passed.id}/approve`);
  const [second, third] = [await resident(), await resident()];
  const held = await authorize({ member_id: second.id });
  await authorize({ member_id: third.id });
  await shows({ current: 3, listed: 3, answered: 3, catalogue: [3, 0], overview: { current: 3 } });
  const today = clock.now().toISOString().slice(0, 10);
  const onTheDay = (more = '') => near.api.get(`/activities/authorizations?on=${today}${more}`);
  expect(await onTheDay()).toEqual(await onTheDay(`&activity_id=${activity.id}`));
  expect(await onTheDay('&limit=2&page=2')).toEqual([(await onTheDay())[2]]);

  const { misses } = store;
  await admin.patch(`/members/${marshals[0].id}`, { sca_name: 'Renamed Marshal' });
  expect((await counts(near.api, activity)).approvers[0]).toBe('Renamed Marshal');
  expect(store.misses).toBe(misses);
  expect(await counts(far.api, activity)).toMatchObject({ current: 0, listed: 0, catalogue: [0, 0], approvers: [] });

  await admin.patch(`/activities/activities/${activity.id}`, { name: 'Renamed Activity' });
  await shows({ authorized: { 'Renamed Activity': 3 } });
  await admin.post(`/activities/authorizations/${held.id}/revoke`, { reason: 'Unsafe.' });
  await shows({ current: 2, previous: 1 });
  await admin.patch(`/members/${third.id}`, { branch_id: elsewhere.id });
  await shows({ current: 1 });
  await shows({ current: 1, previous: 0 }, far);
  await admin.delete(`/members/${third.id}`);
  await shows({ current: 0 }, far);

  const expire = (at) =>
    kingdom.app.get(Database).rows(sql`UPDATE members SET account_expires_at = ${at} WHERE id = ${fighter.id}`);
  const later = (days) => new Date(clock.now().getTime() + days * 86_400_000);
  // The day is part of the key, so each step of time stays within one.
  const passing = async (instant, before, after) => {
    clock.set(new Date(instant.getTime() - 1).toISOString());
    near.api = await kingdom.signIn(near);
    await shows(before);
    clock.set(instant.toISOString());
    await shows(after);
  };
  const request = await ask([marshals[0]], {});
  const [lapses, ends] = [later(3), later(5)];
  await kingdom.app.get(Database).rows(sql`UPDATE activities_authorizations
    SET lapses_at = ${lapses}, expires_on = CASE WHEN public_id = ${request.id} THEN expires_on ELSE ${ends} END
    WHERE member_id = ${fighter.id}`);
  await expire(later(1));
  await passing(later(1), { current: 1 }, { current: 0 });
  await expire(null);
  await shows({ current: 1 });
  await passing(lapses, { pending: 1, waiting: 1 }, { pending: 0, waiting: 0 });
  await passing(ends, { current: 1, catalogue: [1, 0] }, { current: 0, catalogue: [0, 0] });
});

test('an activity’s overview can stop at the first approvers, and no warning comes of a few who cannot serve', async () => {
  const { shire, activity } = await makeField(kingdom);
  const reader = await makeOfficer(kingdom, [], shire);
  const approvers = async (query = '') =>
    (await reader.api.get(`/activities/activities/${activity.id}/overview${query}`)).approvers.map(({ id }) => id);
  const all = await approvers();
  expect([all.length, await approvers('?most_approvers=2')]).toEqual([3, all.slice(0, 2)]);

  for (const id of all.slice(0, 2)) await kingdom.admin.delete(`/members/${id}`);
  expect(await approvers('?most_approvers=1')).toEqual([all[2]]);
  const others = (await kingdom.admin.get('/branches?limit=200')).filter(
    (one) => one.can_have_members && one.id !== shire.id,
  );

  const { warning } = await kingdom.admin.get(`/activities/activities/${activity.id}`);
  expect([warning.includes(others[0].name), warning.includes(shire.name)]).toEqual([true, false]);
});
