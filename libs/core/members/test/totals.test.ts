import { makeBranch, makeMember, makeOfficer, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();

test('the grid’s total follows every arrival, move, deletion and restoration at once', async () => {
  const [shire, elsewhere] = [await makeBranch(kingdom), await makeBranch(kingdom)];
  const { api } = await makeOfficer(kingdom, ['members.view'], shire);
  const totals: number[] = [];
  const note = async () =>
    totals.push((await api.call('GET', '/grids/Members.index.main?view=all')).meta.pagination.total);
  await note();
  const { id } = await makeMember(kingdom, { branch_id: shire.id, membership_expires_on: null });
  await note();
  await kingdom.admin.delete(`/members/${id}`);
  await note();
  await kingdom.admin.post(`/members/${id}/restore`);
  await note();
  await kingdom.admin.patch(`/members/${id}`, { branch_id: elsewhere.id });
  await note();
  expect(totals).toEqual([1, 2, 1, 2, 1]);
});

test('members who ask at the same moment each get their own answer', async () => {
  const members = [await makeMember(kingdom), await makeMember(kingdom), await makeMember(kingdom)];
  const callers = await Promise.all(members.map((member) => kingdom.signIn(member)));
  await callers[2]!.post('/auth/logout');
  const answers = await Promise.all(
    callers.flatMap((caller) => members.map(({ id }) => caller.call('GET', `/members/${id}`))),
  );
  expect(answers.map(({ status, data }) => data?.id ?? status)).toEqual([
    members[0].id,
    403,
    403,
    403,
    members[1].id,
    403,
    401,
    401,
    401,
  ]);
});
