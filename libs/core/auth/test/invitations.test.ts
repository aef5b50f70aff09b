import { sql } from '@chancery/platform';
import { makeBranch, makeMember, makeOfficer, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const PASSWORD = 'seven herons in a row';
const tokenIn = ({ text }) => /reset-password\?token=([\w-]+)/.exec(text)?.[1];
const suspend = ({ id }) =>
  kingdom.admin.post(`/members/${id}/status`, { account_status: 'suspended', reason: 'For now' });

test('any mail to someone without a password carries a link to choose one, which is not kept', async () => {
  const member = await makeMember(kingdom);
  await suspend(member);
  const token = tokenIn((await kingdom.mail(member.email_address))[0]);
  expect(await kingdom.db.exists(sql`jobs j WHERE j::text LIKE ${`%${token}%`}`)).toBe(false);
  await kingdom.nobody.post('/auth/reset-password', { token, password: PASSWORD });
  await kingdom.admin.post(`/members/${member.id}/status`, { account_status: 'active', reason: 'It is over' });
  expect((await kingdom.mail(member.email_address)).map(tokenIn)).toEqual([token, undefined]);
});

test('the address that a member has lost is sent no link', async () => {
  const member = await makeMember(kingdom, { membership_expires_on: null });
  await kingdom.admin.patch(`/members/${member.id}`, { email_address: 'new@example.org' });
  expect((await kingdom.mail(member.email_address)).map(tokenIn)).toEqual([undefined]);
});

test('everyone added at once is invited at the set pace, once, and only within reach', async () => {
  kingdom.clock.advanceDays(1);
  const [near, far] = [await makeBranch(kingdom), await makeBranch(kingdom)];
  const add = ({ id }, fields = {}) => makeMember(kingdom, { branch_id: id, membership_expires_on: null, ...fields });
  const members = [await add(near), await add(near), await add(far), await add(near, { email_address: null })];
  const added_at = kingdom.clock.now().toISOString();
  kingdom.clock.advanceDays(1);
  const { api } = await makeOfficer(kingdom, ['members.edit'], near);
  const counts = async () => (
    await kingdom.mail(),
    Promise.all(members.slice(0, 3).map(async ({ email_address }) => (await kingdom.mail(email_address)).length))
  );

  const { invited, last_at } = await api.post('/invitations', { added_at });
  expect([invited, Date.parse(last_at) - kingdom.clock.now().getTime()]).toEqual([2, 3000]);
  expect((await api.post('/invitations', { added_at })).invited).toBe(0);
  expect(await counts()).toEqual([1, 0, 0]);
  kingdom.clock.set(last_at);
  expect(await counts()).toEqual([1, 1, 0]);
});

describe('a member without an address of their own', () => {
  test('reads as the shared one, gets their mail there without a link, and can be sent back unchanged', async () => {
    const spouse = await makeMember(kingdom, { membership_expires_on: null });
    const member = await makeMember(kingdom, { email_address: null, shared_address: spouse.email_address });
    expect(member).toMatchObject({ email_address: spouse.email_address, has_own_address: false });
    await suspend(member);
    expect(
      (await kingdom.mail(spouse.email_address)).map((mail) => [mail.text.includes(member.sca_name), tokenIn(mail)]),
    ).toEqual([[true, undefined]]);
    expect(await kingdom.admin.patch(`/members/${member.id}`, { email_address: member.email_address })).toMatchObject({
      has_own_address: false,
    });
    expect(await kingdom.admin.refused('POST', `/members/${member.id}/invite`)).toMatchObject({ code: 'NO_ADDRESS' });
    expect(await kingdom.admin.patch(`/members/${member.id}`, { email_address: 'own@example.org' })).toMatchObject({
      has_own_address: true,
    });
    expect(await kingdom.admin.refused('PATCH', `/members/${member.id}`, { email_address: null })).toMatchObject({
      status: 400,
    });
  });

  test('who is a child has their mail sent to their guardian', async () => {
    const parent = await makeMember(kingdom, { membership_expires_on: null });
    const child = await makeMember(kingdom, { email_address: null, birth_year: 2018 });
    expect(child.email_address).toBe('');
    await kingdom.mail();
    await kingdom.admin.put(`/members/${child.id}/guardian`, { guardian_id: parent.id });
    await suspend(child);
    expect((await kingdom.mail(parent.email_address)).at(-1).text).toMatch(
      new RegExp(`${child.sca_name}[^]*suspended`),
    );
  });
});

test('sent mail is forgotten after the days that the kingdom sets', async () => {
  await kingdom.admin.put('/settings/Email.KeepDays', { value: 5 });
  await kingdom.mail();
  const kept = () => kingdom.db.count(sql`jobs WHERE payload ? 'to'`);
  expect(await kept()).toBeGreaterThan(0);
  kingdom.clock.advanceDays(8);
  await kingdom.sweep('jobs.prune');
  expect(await kept()).toBe(0);
});
