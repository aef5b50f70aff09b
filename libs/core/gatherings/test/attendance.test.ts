import { makeGathering, makeMember, makeOfficer, makeSteward, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const person = async (fields = {}) => {
  const member = await makeMember(kingdom, fields);
  return { ...member, api: await kingdom.signIn(member) };
};
const rsvp = (who, { id }, switches = {}, member = who) =>
  who.api.put(`/gatherings/${id}/attendances/${member.id}`, switches);
const seenBy = async (api, { id }) => {
  const { data, meta } = await api.call('GET', `/gatherings/${id}/attendances`);
  expect(meta.pagination.total).toBe(data.length);
  return data.map(({ member }) => member.sca_name).sort();
};

test('an RSVP is seen only by those with whom it is shared, and a minor’s never by the kingdom', async () => {
  const gathering = await makeGathering(kingdom);
  const steward = await makeSteward(kingdom, gathering);
  const [quiet, host, open, royal] = await Promise.all(
    ['Quiet', 'Host', 'Open', 'Royal'].map((sca_name) => person({ sca_name })),
  );
  const child = await makeMember(kingdom, { sca_name: 'Child', birth_year: 2015 });
  await kingdom.admin.put(`/members/${child.id}/guardian`, { guardian_id: quiet.id });

  await rsvp(quiet, gathering, { public_note: 'Nobody’s business' });
  await rsvp(host, gathering, { share_with_hosting_group: true });
  await rsvp(open, gathering, { share_with_kingdom: true });
  await rsvp(royal, gathering, { share_with_crown: true });
  expect(await rsvp(quiet, gathering, { share_with_kingdom: true }, child)).toMatchObject({
    attending: true,
    share_with_kingdom: false,
  });

  expect(await seenBy(royal.api, gathering)).toEqual(['Open', 'Royal']);
  expect(await seenBy(quiet.api, gathering)).toEqual(['Child', 'Open', 'Quiet']);
  const officer = await makeOfficer(kingdom, ['gatherings.view_attendance'], gathering.branch);
  for (const api of [steward.api, officer.api, kingdom.admin])
    expect(await seenBy(api, gathering)).toEqual(['Host', 'Open']);
  expect((await kingdom.admin.call('GET', '/grids/AuditLog.index.main?limit=200')).text).not.toMatch(
    /attendance|business/,
  );

  for (const api of [open.api, kingdom.admin])
    expect((await api.refused('PUT', `/gatherings/${gathering.id}/attendances/${quiet.id}`, {})).status).toBe(403);
  await kingdom.admin.patch(`/members/${open.id}`, { birth_year: 2014 });
  await host.api.delete(`/gatherings/${gathering.id}/attendances/${host.id}`);
  expect(await seenBy(steward.api, gathering)).toEqual([]);
  expect(await quiet.api.get('/gatherings?only=mine')).toMatchObject([{ id: gathering.id, attending: true }]);
});

test('RSVPs close when the last day ends at the gathering, and can still be made private', async () => {
  const gathering = await makeGathering(kingdom, { timezone: 'Pacific/Honolulu' });
  const [early, late] = [await person(), await person()];
  kingdom.clock.set('2027-03-21T09:59:00Z');
  await rsvp(early, gathering, { share_with_kingdom: true });
  kingdom.clock.set('2027-03-21T10:00:00Z');
  expect((await late.api.get(`/gatherings/${gathering.id}`)).actions).not.toContain('rsvp');
  await expect(rsvp(late, gathering)).rejects.toThrow('is over');
  expect(await rsvp(early, gathering)).toMatchObject({ share_with_kingdom: false });
});

test('those who are coming are mailed once of a cancellation or a new time or place, and of nothing else', async () => {
  const gathering = await makeGathering(kingdom, { name: '<b>Revel</b>' });
  const path = `/gatherings/${gathering.id}`;
  const guest = await person();
  await rsvp(guest, gathering);
  await kingdom.admin.patch(path, { description: 'Bring a cup.', start_date: gathering.start_date });
  await kingdom.admin.patch(path, { start_date: '2027-03-27', location: '[Hall](https://example.org)' });
  const cancellings = await Promise.all(
    [1, 2].map(() => kingdom.admin.call('POST', `${path}/cancel`, { reason: 'Flooded.' })),
  );
  expect(cancellings.map(({ status }) => status).sort()).toEqual([200, 409]);
  await expect(rsvp(await person(), gathering)).rejects.toThrow('cancelled');
  await kingdom.admin.post(`${path}/uncancel`);

  const mails = await kingdom.mail(guest.email_address);
  expect(mails.map(({ subject }) => subject)).toEqual([
    'New time or place: <b>Revel</b>',
    'Cancelled: <b>Revel</b>',
    'On again: <b>Revel</b>',
  ]);
  expect(mails[0].text).toContain('27 Mar 2027');
  expect(mails[0].html).toContain('at [Hall](https://example.org)');
  expect(mails[1].html).toMatch(/&lt;b&gt;Revel.*Flooded/s);
  const operator = await makeOfficer(kingdom, ['jobs.view']);
  expect((await operator.api.call('GET', '/grids/Jobs.index.main?search=gatherings')).text).not.toContain(
    guest.sca_name,
  );
});

test('a guardian hears of their child’s gathering and downloads the RSVP, which an officer does not', async () => {
  const [gathering, parent, child] = [
    await makeGathering(kingdom),
    await person(),
    await makeMember(kingdom, { birth_year: 2015 }),
  ];
  await kingdom.admin.put(`/members/${child.id}/guardian`, { guardian_id: parent.id });
  await parent.api.put(`/gatherings/${gathering.id}/attendances/${child.id}`, {});
  const rsvps = async (api) => (await api.get(`/members/${child.id}/data`)).sections.rsvps.length;
  expect([await rsvps(parent.api), await rsvps(kingdom.admin)]).toEqual([1, 0]);
  await kingdom.admin.delete(`/gatherings/${gathering.id}`);
  expect((await kingdom.mail(parent.email_address)).at(-1)).toMatchObject({
    subject: `Cancelled: ${gathering.name}`,
    text: expect.not.stringContaining('/gatherings/'),
  });
});

test('a royal progress is public, and keeps its office’s name', async () => {
  const gathering = await makeGathering(kingdom);
  const queen = await person({ sca_name: 'Ragnhild' });
  await expect(rsvp(queen, gathering, { is_royal_progress: true })).rejects.toThrow('royal office');
  const department_id = (await kingdom.admin.post('/officers/departments', { name: 'Royalty' })).id;
  const office = await kingdom.admin.post('/officers/offices', {
    name: 'Queen',
    department_id,
    term_length: 6,
    is_royal_progress: true,
  });
  await kingdom.admin.post('/officers/roster', {
    office_id: office.id,
    member_id: queen.id,
    branch_id: gathering.branch.id,
    start_on: '2027-03-01',
  });
  await kingdom.admin.post(`/gatherings/${gathering.id}/publish`);
  const events = async () => (await kingdom.nobody.call('GET', '//events')).text;
  expect(await events()).not.toContain('Ragnhild');

  expect(await rsvp(queen, gathering, { is_royal_progress: true })).toMatchObject({ share_with_kingdom: true });
  await kingdom.admin.patch(`/officers/offices/${office.id}`, { name: 'Consort' });
  await rsvp(queen, gathering, { is_royal_progress: true, public_note: 'Until noon' });
  expect(await events()).toContain(`Ragnhild, Queen of ${gathering.branch.name}`);
  await rsvp(queen, gathering);
  expect(await events()).not.toContain('Ragnhild');
});

test('RSVPs and stewardships follow a merge, are in the member’s download, and go at an erasure', async () => {
  const [both, one] = [await makeGathering(kingdom), await makeGathering(kingdom)];
  const [survivor, duplicate] = [await person(), await makeSteward(kingdom, one)];
  await kingdom.admin.patch(`/gatherings/${one.id}/staff/${duplicate.line.id}`, { phone: '555-0777' });
  await rsvp(survivor, both);
  for (const gathering of [both, one]) await rsvp(duplicate, gathering, { share_with_kingdom: true });
  const feed = (await duplicate.api.post('/gathering-feed')).url.replace(kingdom.config.publicUrl, '/');

  const { moved } = await kingdom.admin.post(`/members/${survivor.id}/merge`, { duplicate_id: duplicate.id });
  expect(moved.map(({ table }) => table)).not.toContain('gathering_attendances');
  expect((await survivor.api.get(`/members/${survivor.id}/data`)).sections).toMatchObject({
    rsvps: [
      { gathering: both.name, share_with_kingdom: false },
      { gathering: one.name, share_with_kingdom: true },
    ],
    gathering_staff: [{ gathering: one.name, phone: '555-0777' }],
  });
  expect((await survivor.api.get(`/gatherings/${one.id}`)).actions).toContain('edit');
  expect((await kingdom.nobody.call('GET', feed)).status).toBe(404);

  await kingdom.admin.post(`/members/${survivor.id}/erase`, { reason: 'On request.' });
  expect(await seenBy(kingdom.admin, one)).toEqual([]);
  for (const path of [
    `/gatherings/${one.id}`,
    '/grids/AuditLog.index.main?limit=200',
    `//gatherings/public-landing/${one.id}`,
  ])
    expect((await kingdom.admin.call('GET', path)).text).not.toContain('555-0777');
});
