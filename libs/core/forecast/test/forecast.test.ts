import {
  makeBranch,
  makeGrant,
  makeMember,
  makeOfficer,
  makePeriod,
  makeRole,
  signRoster,
  useKingdom,
} from '@chancery/testing';
import { makeField } from '../../../plugins/activities/test/story';
import { appoint, makeOffice } from '../../../plugins/officers/test/story';
import { makeSeneschal, warrant } from '../../warrants/test/story';

const kingdom = useKingdom();
beforeAll(async () => {
  await makePeriod(kingdom);
  await kingdom.admin.put('/settings/Warrant.MembershipMustCoverTerm', { value: false });
});
const forecast = (branch, days = 120) => kingdom.admin.get(`/forecast?days=${days}&branch_id=${branch.id}`);

test('a membership ends in May, so a warrant stops counting, so a shire has no marshal; renewing mends it', async () => {
  const shire = await makeBranch(kingdom);
  const role = await makeRole(kingdom, ['members.view'], { scoping_rule: 'Branch Only', requires_warrant: true });
  const office = await makeOffice(kingdom, {
    name: 'Marshal',
    required_office: true,
    requires_warrant: true,
    grants_role_id: role.id,
  });
  const member = await makeMember(kingdom, { membership_expires_on: '2027-05-31' });
  const term = await appoint(kingdom, office, shire, { member });
  await signRoster(kingdom, term.warrant_roster_id);

  const common = {
    last_day: '2027-05-31',
    causes: [{ code: 'MEMBERSHIP_LAPSED' }],
    remedy: { label: 'Record the renewal', path: `/members/${member.public_id}` },
  };
  expect(await forecast(shire)).toMatchObject([
    { ...common, kind: 'cover', title: expect.stringContaining('without a warranted Marshal') },
    { ...common, kind: 'power', permissions: [role.permissions[0].name] },
  ]);
  expect(await forecast(shire, 81)).toEqual([]);
  expect((await term.api.get('/forecast')).map(({ remedy }) => remedy.path)).toEqual([null, null]);

  const [{ at }] = await forecast(shire, 82);
  kingdom.clock.set(Date.parse(at) - 1);
  expect(await term.empowered()).toBe(true);
  kingdom.clock.set(at);
  expect(await term.empowered()).toBe(false);

  await kingdom.admin.post(`/members/${member.id}/verify-membership`, {
    membership_number: '1',
    membership_expires_on: '2030-05-31',
  });
  expect(await forecast(shire)).toEqual([]);
});

test('a warrant’s end leads to the roster that renews it, and leaves the forecast once that is signed', async () => {
  const seneschal = await makeSeneschal(kingdom);
  await warrant(kingdom, { ...seneschal.line, expires_on: '2027-04-30' });
  const [{ remedy }] = await forecast(seneschal.branch);
  const candidates = await kingdom.admin.get(
    `/warrant-rosters/candidates?${remedy.path.split('?')[1].replace('period=', 'period_id=')}`,
  );
  const roster = await kingdom.admin.post('/warrant-rosters', {
    name: 'Renewal',
    warrants: candidates.map(({ line }) => line),
  });
  expect((await forecast(seneschal.branch))[0].remedy.path).toBe(`/warrant-rosters/${roster.id}`);
  await signRoster(kingdom, roster.id);
  expect([await forecast(seneschal.branch), (await forecast(seneschal.branch, 365))[0].remedy.label]).toEqual([
    [],
    'Add a warrant period',
  ]);
});

test('nothing is lost, or uncovered, where another grant or a successor follows on', async () => {
  const [shire, member, role] = [
    await makeBranch(kingdom),
    await makeMember(kingdom),
    await makeRole(kingdom, ['members.view']),
  ];
  const office = await makeOffice(kingdom, { required_office: true });
  await makeGrant(kingdom, member, role, { branch_id: shire.id, expires_on: '2027-04-30' });
  await appoint(kingdom, office, shire, { expires_on: '2027-04-15' });
  expect((await forecast(shire)).map(({ remedy }) => remedy.label)).toEqual(['Appoint a successor', 'Grant it again']);
  await makeGrant(kingdom, member, role, { branch_id: shire.id, start_on: '2027-05-01' });
  await appoint(kingdom, office, shire, { start_on: '2027-04-16' });
  expect(await forecast(shire)).toEqual([]);
});

test('an activity is uncovered when its approvers fall below what a request needs', async () => {
  const { shire, marshals, activity } = await makeField(kingdom, { num_required_authorizors: 2 });
  for (const [index, expires_on] of ['2027-04-10', '2027-05-10'].entries()) {
    await kingdom.admin.post(`/member-roles/${marshals[index].grant.id}/end`, { reason: 'Moving', expires_on });
  }
  expect((await forecast(shire)).filter(({ kind }) => kind === 'cover')).toMatchObject([
    { last_day: '2027-05-10', title: `${activity.name} will lack the 2 approvers needed at ${shire.name}` },
  ]);
});

test('the digest turns itself off in one click, without a sign-in', async () => {
  const seneschal = await makeSeneschal(kingdom);
  await warrant(kingdom, { ...seneschal.line, expires_on: '2027-04-30' });
  const overseer = await makeOfficer(kingdom, ['access.check'], seneschal.branch);
  await kingdom.sweep('forecast.digest');
  const [{ source }] = await kingdom.mail(overseer.email_address);
  expect(source).toMatch(/^List-Unsubscribe-Post: List-Unsubscribe=One-Click\r?$/m);
  const [, path] = /^List-Unsubscribe: <http:\/\/127.0.0.1:3000(\S+)>\r?$/m.exec(source)!;
  const form = { 'content-type': 'application/x-www-form-urlencoded' };
  const click = async (to: string) =>
    (await kingdom.nobody.call('POST', to, 'List-Unsubscribe=One-Click', form)).status;
  const enabled = async () => (await overseer.api.get('/forecast/digest')).enabled;

  await kingdom.nobody.call('GET', `/${path}`);
  expect(await click(`/${path.replace(/=\d+/, `=${seneschal.id}`)}`)).toBe(422);
  expect(await enabled()).toBe(true);
  expect([await click(`/${path}`), await click(`/${path}`)]).toEqual([204, 204]);
  expect(await enabled()).toBe(false);
  expect((await kingdom.nobody.upload(`/${path}`, 'x', '', { 'List-Unsubscribe': 'One-Click' })).status).toBe(204);
  expect(await click('/auth/login')).toBe(415);
});

test('an officer sees, and is mailed weekly, only their own reach, until they turn the digest off', async () => {
  const [near, far] = [await makeSeneschal(kingdom), await makeSeneschal(kingdom)];
  for (const { line } of [near, far]) await warrant(kingdom, { ...line, expires_on: '2027-04-30' });
  const overseer = await makeOfficer(kingdom, ['access.check'], near.branch);
  expect((await overseer.api.get('/forecast')).map(({ member }) => member.id)).toEqual([near.id]);

  const weekPasses = async () => {
    await kingdom.sweep('forecast.digest');
    await kingdom.sweep('forecast.digest');
    kingdom.clock.advanceDays(7);
  };
  await weekPasses();
  await weekPasses();
  await overseer.api.put('/forecast/digest', { enabled: false });
  await weekPasses();
  const mail = await kingdom.mail(overseer.email_address);
  expect(mail.map(({ text }) => [near, far].map(({ sca_name }) => text.includes(`${sca_name} loses`)))).toEqual([
    [true, false],
    [true, false],
  ]);
});
