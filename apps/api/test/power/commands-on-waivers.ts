import type { CommandKind, Scene } from './command';
import { byId } from './model';

const manages = (s: Scene, { branch_id }) => s.can('waivers.manage', branch_id);
const stewards = (s: Scene, { id }) =>
  s.actor.kind === 'member' && s.model.acts(s.personId) && s.model.stewards(s.personId).some((one) => one.id === id);
const sends = (s: Scene, gathering) =>
  manages(s, gathering) || s.can('waivers.upload', gathering.branch_id) || stewards(s, gathering);

// None of these may change what anyone holds.
export const ON_WAIVERS: Record<string, CommandKind> = {
  'account for waivers': {
    by: 'waivers.upload',
    make(s) {
      const step = s.dice.pick(['exemptions', 'exemptions', 'ready', 'ready', 'unready', 'close', 'reopen']);
      const gathering = s.choose(s.rows.gatherings.slice(0, 2));
      const body = { waiver_type_id: s.rows.waiverTypes[0].public_id, reason: 'Rain' };
      const readies = step.endsWith('ready') && s.can('gatherings.edit', gathering.branch_id);
      const needs = ['close', 'reopen'].includes(step) ? manages(s, gathering) : readies || sends(s, gathering);
      return { request: ['POST', `/waivers/gatherings/${gathering.public_id}/${step}`, body], needs };
    },
  },
  'review waivers': {
    by: 'waivers.manage',
    make(s) {
      const waiver = s.choose(s.rows.waivers, ({ declined_at }) => !declined_at);
      if (!waiver || s.dice.percent(30)) {
        const request: any = ['PATCH', `/waivers/types/${s.rows.waiverTypes[0].public_id}`, { description: s.day(0) }];
        return { request, needs: s.can('waivers.manage', null) };
      }
      const [step, may] = s.dice.pick([['decline', manages] as const, ['withdraw', sends] as const]);
      const needs = may(s, byId(s.rows.gatherings, waiver.gathering_id));
      return { request: ['POST', `/waivers/uploads/${waiver.public_id}/${step}`, { reason: 'No.' }], needs };
    },
  },
};
