import { makeBranch, makeGathering, makeMember, makeOfficer, type TestKingdom, uniqueName } from '@chancery/testing';

/** A kingdom with a barony, two levels of award, a Crown and a herald, and the short ways to tell a story in it. */
export async function makeRealm(kingdom: TestKingdom) {
  const { admin } = kingdom;
  const root = await makeBranch(kingdom, { type: 'Kingdom' });
  const barony = await makeBranch(kingdom, { type: 'Barony', parent_id: root.id });
  const domain = await admin.post('/awards/domains', { name: 'Service' });
  const low = await admin.post('/awards/levels', { name: 'Armigerous' });
  const high = await admin.post('/awards/levels', { name: 'Peerage' });
  const crown = await makeOfficer(kingdom, ['awards.decide', 'awards.export', 'audit.view', 'members.view']);
  const herald = await makeOfficer(kingdom, ['awards.herald', 'awards.export', 'audit.view']);
  const award = (fields = {}) =>
    admin.post('/awards/awards', {
      name: uniqueName('Award'),
      domain_id: domain.id,
      level_id: low.id,
      branch_id: root.id,
      ...fields,
    });
  return {
    ...{ root, barony, high, crown, herald, award },
    async person(fields = {}) {
      const member = await makeMember(kingdom, { branch_id: barony.id, ...fields });
      return { ...member, api: await kingdom.signIn(member) };
    },
    recommend: ({ id }, fields) =>
      admin.post('/awards/recommendations', { award_id: id, reason: 'Good work', ...fields }),
    bestow: async (fields = {} as any) =>
      crown.api.post('/awards/bestowals', {
        award_id: fields.award_id ?? (await award()).id,
        recipient_name: uniqueName('Gentle'),
        ...fields,
      }),
    move: (ids, body) =>
      crown.api.call('POST', '/awards/recommendations/state', { ids: [ids].flat().map(({ id }) => id), ...body }),
    recommendation: ({ id }) => crown.api.get(`/awards/recommendations/${id}`),
    review: ({ id }) => crown.api.get(`/awards/recommendations/${id}/review`),
    /** A gathering with an evening court of half an hour. */
    async court(fields = {} as any) {
      const gathering = await makeGathering(kingdom, { branch_id: barony.id, ...fields });
      const day = gathering.start_date.slice(0, 10);
      const line = (display_title, from, to) =>
        admin.post(`/gatherings/${gathering.id}/schedule`, {
          display_title,
          start_datetime: `${day}T${from}`,
          end_datetime: `${day}T${to}`,
        });
      const evening = await line('Evening court', '17:00', '17:30');
      return {
        gathering,
        line,
        at: { gathering_id: gathering.id, court_id: evening.id },
        path: `/awards/courts/${gathering.id}`,
      };
    },
  };
}
