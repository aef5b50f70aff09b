import { makeMember, makeOfficer, useKingdom, ONE_PIXEL as PNG } from '@chancery/testing';

const kingdom = useKingdom();
const read = ({ id }) => kingdom.admin.get(`/members/${id}`);
const become = ({ id }, account_status, api = kingdom.admin) =>
  api.call('POST', `/members/${id}/status`, { account_status, reason: 'By order.' });
const queue = async (name) => (await kingdom.admin.get(`/members/queue?queue=${name}`)).map(({ id }) => id);

test('a suspended member keeps only their own record; an inactive one is signed out for good', async () => {
  const officer = await makeOfficer(kingdom, ['members.view']);
  await become(officer, 'suspended');
  expect((await officer.api.refused('GET', '/members')).status).toBe(403);
  expect((await officer.api.get(`/members/${officer.id}/history`))[0]).toMatchObject({
    reason: 'By order.',
    changes: [{ before: 'active', after: 'suspended' }],
  });
  expect((await become(officer, 'expired')).status).toBe(409);
  await become(officer, 'inactive');
  await become(officer, 'active');
  expect((await officer.api.refused('GET', '/auth/me')).status).toBe(401);
  expect(await kingdom.mail(officer.email_address)).toHaveLength(3);
});

test('a deleted member is restored to the status that they had', async () => {
  const member = await makeMember(kingdom);
  await become(member, 'suspended');
  await kingdom.admin.delete(`/members/${member.id}?reason=Duplicate`);
  expect((await kingdom.admin.refused('GET', `/members/${member.id}`)).status).toBe(404);
  expect(await queue('deleted')).toEqual([member.id]);
  expect(await kingdom.admin.post(`/members/${member.id}/restore`)).toMatchObject({ account_status: 'suspended' });
});

test('nobody closes the account of a greater officer, or of the last super user', async () => {
  const me = await kingdom.admin.get('/auth/me');
  expect((await become(me, 'inactive', (await makeOfficer(kingdom, ['members.edit'])).api)).status).toBe(403);
  expect((await become(me, 'suspended')).error.code).toBe('LAST_SUPER_USER');
  expect((await kingdom.admin.refused('DELETE', `/members/${me.id}`)).code).toBe('LAST_SUPER_USER');
});

test('a card is judged by its content, waits in the queue, and is deleted with the answer', async () => {
  const member = await makeMember(kingdom, { membership_expires_on: null });
  const api = await kingdom.signIn(member);
  const card = `/members/${member.id}/membership-card`;
  expect((await api.upload(card, 'card.png', '<svg/>')).error.code).toBe('UNSUPPORTED_FILE');
  expect((await api.upload(card, 'card.png', Buffer.concat([PNG, Buffer.alloc(10 * 1024 * 1024)]))).status).toBe(413);
  expect((await api.upload(card, 'card.txt', '%PDF-1.7 %%EOF')).data.card_type).toBe('application/pdf');
  await kingdom.admin.post(`/members/${member.id}/reject`, { reason: 'Too blurred.' });
  expect(await queue('verification')).toEqual([]);

  await api.upload(card, 'card.png', PNG);
  expect(await queue('verification')).toEqual([member.id]);
  expect((await kingdom.admin.call('GET', card)).bytes).toEqual(PNG);
  expect((await (await makeOfficer(kingdom, ['members.view'])).api.refused('GET', card)).status).toBe(403);
  await kingdom.admin.post(`/members/${member.id}/verify-membership`, {
    membership_number: '7',
    membership_expires_on: '2028-06-30',
  });
  expect((await kingdom.admin.refused('GET', card)).status).toBe(404);
  expect((await kingdom.admin.refused('POST', `/members/${member.id}/approve`)).status).toBe(409);
  expect((await kingdom.mail(member.email_address)).map(({ text }) => text)).toEqual([
    expect.stringContaining('Too blurred.'),
    expect.stringContaining('30 Jun 2028'),
  ]);
});

test('at 17 years and 11 months a guardian acts for a minor; at 18 that ends, with no job', async () => {
  const [parent, child] = [await makeMember(kingdom), await makeMember(kingdom, { birth_month: 4, birth_year: 2009 })];
  const guardian = await kingdom.signIn(parent);
  const path = `/members/${child.id}`;
  await kingdom.admin.put(`${path}/guardian`, { guardian_id: parent.public_id });
  await expect(kingdom.signIn(child)).rejects.toThrow('consent');
  await guardian.put(`${path}/consent`, { given: true });
  expect((await (await kingdom.signIn(child)).refused('PUT', `${path}/consent`, { given: false })).status).toBe(403);

  kingdom.clock.set('2027-04-01T04:59:59Z');
  expect(await guardian.patch(path, { title: 'Page' })).toMatchObject({
    status: 'verified < 18',
    guardian: { id: parent.id },
  });
  kingdom.clock.set('2027-04-01T05:00:00Z');
  expect((await guardian.refused('GET', path)).status).toBe(403);
  expect(await read(child)).toMatchObject({ account_status: 'aged_up', guardian: null, warrantable: false });
  expect(await queue('age-up')).toEqual([child.id]);

  await kingdom.sweep('members.age-up');
  await kingdom.sweep('members.age-up');
  expect(await kingdom.mail(child.email_address)).toHaveLength(1);
  expect((await become(child, 'active')).data).toMatchObject({ account_status: 'active', warrantable: true });
  expect(await queue('age-up')).toEqual([]);
});

test('an unused account expires on time, with no job, until an officer renews it', async () => {
  const [idle, busy] = [await makeOfficer(kingdom, ['members.view']), await makeOfficer(kingdom, ['members.view'])];
  await idle.api.get('/members');
  await kingdom.admin.put('/settings/Member.ExpireAfterInactiveDays', { value: 90 });
  kingdom.clock.advanceDays(89);
  await busy.api.get('/members');
  kingdom.clock.advanceDays(1);
  expect((await idle.api.refused('GET', '/members')).message).toContain('expired for want of use');
  expect(await idle.api.get('/auth/me')).toMatchObject({ account_status: 'expired', status: 'deactivated' });
  expect((await busy.api.call('GET', '/members')).status).toBe(200);
  await become(idle, 'active');
  expect((await idle.api.call('GET', '/members')).status).toBe(200);

  kingdom.clock.advanceDays(200);
  await kingdom.sweep('members.expire-accounts');
  expect((await kingdom.mail(busy.email_address)).at(-1)!.subject).toContain('expired');
  expect(await kingdom.admin.get('/auth/me')).toMatchObject({ is_super_user: true });
});
