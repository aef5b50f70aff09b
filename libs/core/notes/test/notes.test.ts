import { sql } from '@chancery/platform';
import { makeMember, makeOfficer, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();

test('a private note is for its author and those who may see private notes, never for its subject', async () => {
  const abilities = ['members.view_private', 'members.edit'];
  const [author, colleague] = [await makeOfficer(kingdom, abilities), await makeOfficer(kingdom, abilities)];
  const subject = await makeOfficer(kingdom, [...abilities, 'members.view_private_notes']);
  const path = `/notes/member/${subject.public_id}`;
  await author.api.post(path, { body: 'Open' });
  const secret = await author.api.post(path, { body: 'Secret', private: true });
  const readBy = async (api) => (await api.get(path)).notes.map(({ body }) => body);

  expect([await readBy(author.api), await readBy(kingdom.admin)]).toEqual([
    ['Secret', 'Open'],
    ['Secret', 'Open'],
  ]);
  expect([await readBy(colleague.api), await readBy(subject.api)]).toEqual([['Open'], ['Open']]);
  expect((await subject.api.call('GET', `/members/${subject.id}/data`)).text).not.toContain('Secret');
  expect((await kingdom.db.column(sql`SELECT a::text FROM audit_log a`)).join()).not.toContain('Secret');
  expect((await colleague.api.refused('DELETE', `${path}/${secret.id}`)).status).toBe(403);
  await author.api.delete(`${path}/${secret.id}`);
  expect(await readBy(author.api)).toEqual(['Open']);
});

test('a member reads the notes on their own record, and neither writes any nor reads another’s', async () => {
  const [member, other] = [await makeMember(kingdom), await makeMember(kingdom)];
  const api = await kingdom.signIn(member);
  expect(await api.get(`/notes/member/${member.id}`)).toEqual({ notes: [], actions: [] });
  expect((await api.refused('POST', `/notes/member/${member.id}`, { body: 'Mine' })).status).toBe(403);
  expect((await api.refused('GET', `/notes/member/${other.id}`)).status).toBe(403);
  expect((await api.refused('GET', '/notes/dragon/1')).status).toBe(404);
});
