import { sql } from '@chancery/platform';
import { makeGrant, makeMember, makeRole, makeRoster, signers, useKingdom } from '@chancery/testing';
import { makeField } from '../../../libs/plugins/activities/test/story';
import { appoint } from '../../../libs/plugins/officers/test/story';
import { makeShire } from './power/story';

const kingdom = useKingdom();
const told = async (api, path: string) =>
  (await api.get(`${path}/story`)).map(({ deed, by, detail, reason }) =>
    [deed, by, detail, reason].filter(Boolean).join(' | '),
  );
const lastMail = async ({ email_address }) => (await kingdom.mail(email_address)).at(-1)!.text;

test('a term and its warrant tell of a succession, its withdrawal and a release, to their holder and to no stranger', async () => {
  const { office, shire, term, steward, resident } = await makeShire(kingdom);
  const [first, second] = (await signers(kingdom)).map(({ sca_name }) => sca_name);
  const successor = await appoint(kingdom, office, shire, { start_on: '2027-06-01' });
  await kingdom.admin.post(`/officers/roster/${successor.id}/release`, { reason: 'Withdrawn' });
  await kingdom.admin.post(`/officers/roster/${term.id}/release`, { reason: 'Moving', expires_on: '2027-08-31' });
  const replaced = `Administrator | The last day is 31 May 2027. | Replaced by ${successor.holder.sca_name}.`;
  const released = 'released | Administrator | The last day is 31 Aug 2027. | Moving';
  expect(await told(steward.api, `/officers/roster/${term.id}`)).toEqual([
    'appointed | Administrator',
    `replaced | ${replaced}`,
    'restored | Administrator | The last day is 28 Feb 2029. | A successor was withdrawn.',
    released,
  ]);
  const path = `/warrants/${(await steward.api.get(`/warrants?member_id=${steward.id}`))[0].id}`;
  expect(await told(steward.api, path)).toEqual([
    'requested | Administrator',
    `signed | ${first}`,
    `signed | ${second}`,
    `released | ${replaced}`,
    'restored | Administrator | The last day is 31 Dec 2027. | A successor was withdrawn.',
    released,
  ]);
  expect(await lastMail(steward)).toMatch(
    /31 Aug 2027, as Administrator has decided\. Moving\s+The office’s role and its warrants end/,
  );
  const { api } = await resident();
  for (const record of [
    path,
    `/officers/roster/${term.id}`,
    `/member-roles/${term.member_role_id}`,
    `/warrant-rosters/${term.warrant_roster_id}`,
  ])
    expect((await api.refused('GET', `${record}/story`)).status).toBe(403);
});

test('a roster tells of a voided signature and of who declined it, and its members are told', async () => {
  await makeShire(kingdom);
  const [signer] = await signers(kingdom);
  const [member, role] = [await makeMember(kingdom), await makeRole(kingdom, [], { requires_warrant: true })];
  const lines = [
    { member_role_id: (await makeGrant(kingdom, member, role)).id },
    { member_role_id: (await makeGrant(kingdom, await makeMember(kingdom), role)).id },
  ];
  const path = `/warrant-rosters/${(await makeRoster(kingdom, lines[0])).id}`;
  await signer.api.post(`${path}/approve`);
  await kingdom.admin.patch(path, { warrants: lines });
  const { warrants } = await signer.api.post(`${path}/decline`, { reason: 'Wrong period' });
  expect(await told(signer.api, path)).toEqual([
    'requested | Administrator',
    `signed | ${signer.sca_name}`,
    'signature voided | Administrator | A warrant was added to the roster.',
    `declined | ${signer.sca_name} | Wrong period`,
  ]);
  expect((await told(signer.api, `/warrants/${warrants[0].id}`)).at(-1)).toBe(
    `withdrawn | ${signer.sca_name} | Wrong period`,
  );
  expect(await lastMail(member)).toMatch(
    new RegExp(`${signer.sca_name} declined it: Wrong period[^]*does not take away the office or role[^]*new roster`),
  );
});

test('a holder is told at once of a warrant that will end early', async () => {
  const { term, steward } = await makeShire(kingdom);
  await kingdom.admin.post('/warrants/cancel-by-subject', {
    officer_id: term.id,
    reason: 'No reports',
    expires_on: '2027-04-30',
  });
  expect(await lastMail(steward)).toContain('with 30 Apr 2027 as its last day. Administrator decided so: No reports');
});

test('a grant that the audit log knows nothing of, as one from KMP, tells what its columns hold', async () => {
  const [member, role] = [await makeMember(kingdom), await makeRole(kingdom, [])];
  const [id] = await kingdom.db
    .column(sql`INSERT INTO member_roles (member_id, role_id, created, created_by, start_on, expires_on, ended_at, ended_by, end_reason)
    VALUES (${member.id}, ${role.id}, '2020-01-01', 1, '2020-01-01', '2021-01-01T06:00Z', '2020-12-01', ${member.id}, 'Resigned') RETURNING public_id`);
  expect(await told(kingdom.admin, `/member-roles/${id}`)).toEqual([
    'granted | Administrator',
    `ended | ${member.sca_name} | The last day is 31 Dec 2020. | Resigned`,
  ]);
});

test('an authorization tells who answered and who revoked it, its mails say what follows, and an approver sees their answers', async () => {
  const role = await makeRole(kingdom, []);
  const { fighter, marshals, ask } = await makeField(kingdom, { grants_role_id: role.id });
  const [{ api, sca_name: marshal }] = marshals;
  const denied = await ask();
  await api.post(`/activities/approvals/${denied.approvals[0].id}/deny`, { reason: 'Loose gorget' });
  expect(await lastMail(fighter)).toMatch(
    new RegExp(`${marshal} has denied[^]*Loose gorget[^]*${role.name} is therefore not given[^]*ask again`),
  );
  const { id, approvals } = await ask();
  await api.post(`/activities/approvals/${approvals[0].id}/approve`, { notes: 'Well fought' });
  await kingdom.admin.post(`/activities/authorizations/${id}/revoke`, { reason: 'Unsafe', expires_on: '2027-03-31' });
  expect(await lastMail(fighter)).toMatch(
    new RegExp(
      `Administrator has revoked[^]*last day is 31 Mar 2027[^]*Unsafe[^]*${role.name} ends with it[^]*new authorization`,
    ),
  );
  expect(await told(fighter.api, `/activities/authorizations/${id}`)).toEqual([
    `requested | ${fighter.sca_name}`,
    `approved | ${marshal} | Well fought`,
    'revoked | Administrator | The last day is 31 Mar 2027. | Unsafe',
  ]);
  expect((await told(fighter.api, `/activities/authorizations/${denied.id}`)).at(-1)).toBe(
    `denied | ${marshal} | Loose gorget`,
  );
  expect((await api.get('/activities/approvals?status=Answered')).map(({ status }) => status)).toEqual([
    'Approved',
    'Denied',
  ]);
});
