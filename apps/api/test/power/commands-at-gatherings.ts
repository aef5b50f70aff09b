import type { CommandKind, Scene } from './command';
import { byId } from './model';

const mayEdit = (s: Scene, gathering) => s.can('gatherings.edit', gathering.branch_id);
const stewards = (s: Scene, { id }) =>
  s.actor.kind === 'member' && s.model.stewards(s.personId).some((one) => one.id === id) && s.model.acts(s.personId);
const runs = (s: Scene, gathering) => mayEdit(s, gathering) || stewards(s, gathering);
const worksGate = (s: Scene, gathering) => s.can('gatherings.gate', gathering.branch_id) || stewards(s, gathering);
const approves = (s: Scene) =>
  s.actor.kind === 'member' && s.rows.activities.some(({ permission_id }) => s.can(`#${permission_id}@`));

const standing = (s: Scene) => s.rows.gatherings.filter(({ deleted }) => !deleted);
const pathOf = ({ public_id }) => `/gatherings/${public_id}`;

/** A command on a gathering, mostly one that the actor may run it on. */
const on = (
  may: typeof runs,
  make: (s: Scene, gathering) => [string, string, object?] | undefined,
  weight = 1,
): CommandKind => ({
  by: 'gatherings.edit',
  weight,
  make(s) {
    const gathering = s.choose(standing(s), (one) => may(s, one));
    const [method, rest, body] = (gathering && make(s, gathering)) ?? [];
    return method && { request: [method, pathOf(gathering) + rest, body], needs: may(s, gathering) };
  },
});

/** A record under the actor's latest pack, or now and then under someone else's. */
function sending(s: Scene, record: object) {
  const pack = s.choose(s.rows.packs.toReversed().slice(0, 6), ({ member_id }) => member_id === s.personId);
  if (!pack) return undefined;
  const gathering = byId(s.rows.gatherings, pack.gathering_id);
  const at = new Date(s.now - s.dice.pick([0, 0, 300_000, 86_400_000])).toISOString();
  const request: any = [
    'POST',
    `${pathOf(gathering)}/field-records`,
    { pack_id: pack.public_id, records: [{ key: String(s.now), at, ...record }] },
  ];
  return { request, pack, gathering, own: s.actor.kind === 'member' && pack.member_id === s.personId };
}

export const AT_GATHERINGS: Record<string, CommandKind> = {
  'name staff': on(
    runs,
    (s) => ['POST', '/staff', { member_id: s.member().id, role: 'Help', is_steward: s.dice.percent(70), phone: '555' }],
    2,
  ),
  'change staff': on(runs, (s, { id }) => {
    const line = s.choose(s.rows.staff.filter(({ gathering_id }) => gathering_id === id));
    return (
      line &&
      (s.dice.percent(40)
        ? ['DELETE', `/staff/${line.public_id}`]
        : ['PATCH', `/staff/${line.public_id}`, { is_steward: !line.is_steward }])
    );
  }),
  'change a gathering': on(runs, (s, { cancelled_at }) =>
    s.dice.percent(70) && !cancelled_at
      ? ['PATCH', '', { start_date: s.day(30), end_date: s.day(31) }]
      : ['POST', cancelled_at ? '/uncancel' : '/cancel', {}],
  ),
  'copy a gathering': on(mayEdit, (s) =>
    s.dice.percent(50)
      ? ['POST', '/clone', { name: 'Again', start_date: s.day(60) }]
      : ['POST', '/repeat', { every: 'month', until: s.day(100) }],
  ),
  'move a gathering': {
    by: 'gatherings.edit',
    make(s) {
      const [gathering, branch] = [s.choose(standing(s), (one) => runs(s, one)), s.branch('gatherings.edit')];
      const needs =
        branch.id === gathering.branch_id
          ? runs(s, gathering)
          : mayEdit(s, gathering) && s.can('gatherings.edit', branch.id);
      return { request: ['PATCH', pathOf(gathering), { branch_id: branch.public_id }], needs };
    },
  },

  'take a pack': {
    ...on(
      (s, gathering) => worksGate(s, gathering) || approves(s),
      () => ['POST', '/field-packs'],
      2,
    ),
    by: '#',
  },
  'sign in at a gate': {
    by: 'gatherings.gate',
    make(s) {
      const sent = sending(s, { kind: 'sign_in', member_id: s.member().id });
      return (
        sent && { request: sent.request, needs: sent.own && (sent.pack.works_gate || worksGate(s, sent.gathering)) }
      );
    },
  },
  'record a pass': {
    by: '#',
    weight: 3,
    make(s) {
      const [activity, member] = [s.choose(s.rows.activities), s.member()];
      const sent = sending(s, { kind: 'authorization', member_id: member.id, activity_id: activity.public_id });
      const entitled = sent?.own && s.can(`#${activity.permission_id}`, member.branch_id);
      return sent && { request: sent.request, gives: entitled, takes: entitled, needs: entitled };
    },
  },
};
