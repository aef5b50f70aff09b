import { sql } from '@chancery/platform';
import { makeBranch, makeMember, makeOfficer, signRoster, useKingdom } from '@chancery/testing';
import { appointment, makeOffice } from '../../../../libs/plugins/officers/test/story';
import { makeShire, refusedFor } from '../power/story';

const kingdom = useKingdom();
let story, deputy, award;
beforeAll(async () => {
  const { admin } = kingdom;
  story = await makeShire(kingdom);
  deputy = await makeOffice(kingdom, { deputy_to_id: story.office.id, requires_warrant: true });
  award = await admin.post('/awards/awards', {
    name: 'Star',
    branch_id: story.root.id,
    domain_id: (await admin.post('/awards/domains', { name: 'Service' })).id,
    level_id: (await admin.post('/awards/levels', { name: 'Simple' })).id,
  });
});

const bar = ({ id }) => kingdom.admin.post(`/members/${id}/warrant-bars`, { reason: 'For cause.' });

test('a steward’s preview tells of their own people, and no more of others than the steward can read', async () => {
  const preview = (member_id) =>
    story.steward.api.refused('POST', '/officers/roster/preview', appointment(deputy, story.shire, { id: member_id }));
  const [child, barred, suspended] = [
    await makeMember(kingdom, { birth_year: 2013 }),
    await makeMember(kingdom),
    await makeMember(kingdom),
  ];
  await bar(barred);
  await kingdom.admin.post(`/members/${suspended.id}/status`, { account_status: 'suspended', reason: 'For cause.' });
  const unknown = await preview(999_999);
  for (const ref of [child.id, suspended.id, suspended.public_id]) expect(await preview(ref)).toEqual(unknown);
  for (const ref of [child.public_id, barred.id])
    expect((await preview(ref)).details.reasons).toMatchObject([{ code: 'WITHHELD' }]);
  expect((await preview((await story.resident({ birth_year: 2013 })).id)).details.reasons).toMatchObject([
    { code: 'UNDER_AGE' },
  ]);
});

test('why the last signature declined a warrant is for its holder, and not for its signers', async () => {
  const holder = await story.resident();
  const term = await kingdom.admin.post('/officers/roster', appointment(deputy, story.shire, holder));
  await bar(holder);
  const [warrant] = (await signRoster(kingdom, term.warrant_roster_id)).warrants;
  expect(warrant).toMatchObject({ status: 'Declined', end_reason: expect.stringMatching(/^It no longer qualified/) });
  expect((await holder.api.get(`/warrants/${warrant.id}`)).end_reason).toBe('A bar on warrants is on record.');
});

test('a minor’s office shows to visitors without the name', async () => {
  const [office, child] = [
    await makeOffice(kingdom),
    await makeMember(kingdom, { sca_name: 'Wee Wat', birth_year: 2013 }),
  ];
  await kingdom.admin.post('/officers/roster', appointment(office, story.shire, child));
  for (const path of [
    '/officers/directory',
    '/officers/directory/officers',
    `/branches/${story.shire.id}`,
    '//officers/officers/api',
  ]) {
    const { text } = await kingdom.nobody.call('GET', path);
    expect([office.name, 'Name withheld', 'Wee Wat', child.public_id].map((part) => text.includes(part))).toEqual([
      true,
      true,
      false,
      false,
    ]);
    expect((await story.steward.api.call('GET', path)).text).toContain('Wee Wat');
  }
});

test('to members.view, a minor and a new adult look like an adult who gave no phone', async () => {
  await kingdom.admin.put('/settings/Member.AdditionalInfo.Arms', { value: 'text|public' });
  const branch = await makeBranch(kingdom);
  const twins = [];
  for (const fields of [{ phone_number: null }, { birth_year: 2013 }, { birth_year: 2012 }])
    twins.push(await makeMember(kingdom, { sca_name: 'Twin', branch_id: branch.id, ...fields }));
  await kingdom.db.rows(sql`UPDATE members SET birth_year = 2008 WHERE id = ${twins[2].id}`);
  const { api } = await makeOfficer(kingdom, ['members.view']);
  const [adult, ...young] = await Promise.all(
    twins.map(async ({ id }) => ({ ...(await api.get(`/members/${id}`)), id: 0, public_id: '' })),
  );
  expect(young).toEqual([adult, adult]);
  const minors = `/members?branch=${branch.id}&status=${encodeURIComponent('< 18 member verified')}`;
  expect([await api.get(minors), await kingdom.admin.get(minors)]).toMatchObject([[], [{ id: twins[1].id }]]);
});

test('an edit confirms no guess at a field that its author may not read', async () => {
  const member = await makeMember(kingdom);
  const { api } = await makeOfficer(kingdom, ['members.view', 'members.edit']);
  const guess = (body) => api.refused('PATCH', `/members/${member.id}`, body);
  for (const [field, wrong] of Object.entries({
    email_address: 'guess@example.org',
    birth_year: 2015,
    birth_month: 1,
  })) {
    expect(await guess({ [field]: member[field] })).toEqual(await guess({ [field]: wrong }));
    expect(await guess({ [field]: wrong })).toMatchObject(refusedFor('PRIVATE_FIELD'));
  }
  kingdom.clock.advanceDays(1);
  expect((await api.patch(`/members/${member.id}`, { phone_number: member.phone_number })).modified).not.toBe(
    member.modified,
  );
});

test('a recommendation stays hidden from a nominee who changes their name', async () => {
  const nominee = await makeOfficer(kingdom, ['awards.view']);
  const body = { award_id: award.id, nominee_name: nominee.sca_name.toUpperCase(), reason: 'Good work' };
  const { id } = await story.steward.api.post('/awards/recommendations', body);
  for (const sca_name of ['Second Name', 'Third Name']) {
    await nominee.api.patch(`/members/${nominee.id}`, { sca_name });
    expect((await nominee.api.refused('GET', `/awards/recommendations/${id}`)).status).toBe(404);
  }
});

test('award readers get only the contact details that were typed', async () => {
  const { api } = await makeOfficer(kingdom, ['awards.view', 'audit.view']);
  const recommend = (fields = {}) =>
    story.steward.api.post('/awards/recommendations', {
      award_id: award.id,
      nominee_name: 'Wat',
      reason: 'Good work',
      ...fields,
    });
  const contact = async ({ id }) => (await api.get(`/awards/recommendations/${id}`)).contact_email;
  const typed = await recommend({ contact_email: 'typed@example.org' });
  expect([await contact(await recommend()), await contact(typed)]).toEqual([null, 'typed@example.org']);

  await kingdom.db.rows(sql`UPDATE awards_recommendations SET contact_copied = TRUE WHERE public_id = ${typed.id}`);
  expect(await contact(typed)).toBeNull();
  expect((await api.call('GET', '/grids/AuditLog.index.main?columns=after')).text).not.toContain('typed@');
});
