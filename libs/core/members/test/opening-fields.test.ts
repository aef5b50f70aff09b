import { makeMember, makeOfficer, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const OPENS = { status: 403, details: { reasons: [{ code: 'OPENS_PRIVATE_RECORD' }] } };

test('an editor of settings shows an extra field to nobody new, unless they read it everywhere', async () => {
  const path = '/settings/Member.AdditionalInfo.Allergy';
  const { api } = await makeOfficer(kingdom, ['settings.edit', 'settings.view']);
  await api.put(path, { value: 'text|officers' });
  const member = await makeMember(kingdom, { additional_info: { Allergy: 'Walnuts' } });
  await api.put(path, { value: 'text|manager_only' });
  expect(await api.refused('PUT', path, { value: 'text' })).toMatchObject(OPENS);
  await kingdom.admin.put(path, { value: 'text' });
  await api.put(path, { value: 'text|user' });
  for (const level of ['officers', 'members', 'public'])
    expect(await api.refused('PUT', path, { value: `text|${level}` })).toMatchObject(OPENS);
  await api.delete(path);
  expect(await api.refused('PUT', path, { value: 'text|public' })).toMatchObject(OPENS);
  const profile = async () => JSON.stringify(await kingdom.nobody.get(`/members/${member.public_id}/profile`));
  expect(await profile()).not.toContain('Walnuts');

  const keeper = await makeOfficer(kingdom, ['settings.edit', 'settings.view', 'members.view_private']);
  await keeper.api.put(path, { value: 'text|public' });
  expect(await profile()).toContain('Walnuts');
});
