import { type CommandKind } from './command';
import { byId } from './model';

const reason = 'For the history';

export const ON_PEOPLE: Record<string, CommandKind> = {
  'edit a member': {
    by: 'members.edit',
    weight: 3,
    make(s) {
      const { id, branch_id } = s.member('members.edit');
      const changes = s.dice.pick<any>([
        { phone_number: s.dice.pick([null, '555-0199']) },
        { birth_year: s.dice.pick([1980, 1980, 2020, null]) },
        { background_check_expires_on: s.dice.pick([null, s.day(5), s.day(900)]) },
        { branch_id: s.branch('members.edit').public_id },
      ]);
      const takes = 'background_check_expires_on' in changes && s.can('members.verify', branch_id);
      return { request: ['PATCH', `/members/${id}`, changes], gives: s.can('members.edit', branch_id), takes };
    },
  },
  'move house': {
    make: (s) => ({ request: ['PATCH', `/members/${s.personId}`, { branch_id: s.choose(s.rows.branches).public_id }] }),
  },
  'verify a membership': {
    by: 'members.edit',
    make(s) {
      const { id, branch_id } = s.member('members.edit');
      const body = { membership_number: `${id}`, membership_expires_on: s.day(s.dice.pick([-1, 20, 3000, 9000])) };
      const takes = s.can('members.verify', branch_id);
      return {
        request: ['POST', `/members/${id}/verify-membership`, body],
        gives: takes || s.can('members.edit', branch_id),
        takes,
      };
    },
  },
  'import a row': {
    by: 'members.edit',
    make(s) {
      const { email_address, branch_id } = s.member('members.edit');
      const [header, value] = s.dice.pick([
        ['Birth Year', 2019],
        ['Birth Year', 1975],
        ['Background Check Ends', s.day(3)],
        ['Expiration Date', s.day(4000)],
      ]);
      const takes = header !== 'Birth Year' && s.can('members.verify', branch_id);
      const file = `Email,${header}\n${email_address},${value}`;
      return { request: ['POST', '/imports/members'], file, gives: s.can('members.edit', branch_id), takes };
    },
  },
  'change an account': {
    by: 'members.edit',
    weight: 2,
    make(s) {
      const { id, deleted, account_status } = s.member('members.edit');
      if (deleted) return { request: ['POST', `/members/${id}/restore`, {}] };
      if (s.dice.percent(15)) return { request: ['DELETE', `/members/${id}`] };
      const to = account_status === 'active' ? s.dice.pick(['suspended', 'inactive']) : 'active';
      return { request: ['POST', `/members/${id}/status`, { account_status: to, reason }] };
    },
  },
  'set a password': {
    by: 'members.edit',
    make(s) {
      const { id } = s.member('members.edit');
      return { request: ['PUT', `/members/${id}/password`, { password: 'a phrase that two know' }], credentialsOf: id };
    },
  },
  'set a child’s password': {
    make(s) {
      const { id } = s.choose(s.rows.members, (child) => child.guardian_id === s.personId);
      return { request: ['PUT', `/members/${id}/password`, { password: 'a phrase that two know' }], credentialsOf: id };
    },
  },
  'set an address': {
    by: 'members.edit',
    make(s) {
      const { id } = s.member('members.edit');
      return {
        request: ['PATCH', `/members/${id}`, { email_address: `new${s.dice.below(1e9)}@example.org` }],
        credentialsOf: id,
      };
    },
  },
  'name a guardian': {
    by: 'members.view_private',
    make(s) {
      const child = s.choose(s.rows.members, (one) => s.model.isMinor(one, s.now));
      const guardian_id = s.dice.percent(15) ? null : s.member().id;
      return { request: ['PUT', `/members/${child.id}/guardian`, { guardian_id }] };
    },
  },
  'give or withdraw consent': {
    by: 'members.edit',
    make(s) {
      const child = s.choose(s.rows.members, (one) => s.model.isMinor(one, s.now));
      const takes = s.actor.kind === 'member' && child.guardian_id === s.personId;
      return { request: ['PUT', `/members/${child.id}/consent`, { given: s.dice.percent(60) }], takes };
    },
  },
  'bar, or lift a bar': {
    by: 'members.bar',
    make(s) {
      const bar = s.dice.percent(60) && s.dice.pick(s.rows.bars.filter(s.live));
      const { id, branch_id } = bar ? byId(s.rows.members, bar.member_id) : s.member('members.bar');
      const entitled = s.can('members.bar', branch_id);
      const body = bar ? { reason } : { reason, start_on: s.day(s.dice.pick([0, 60])), expires_on: s.day(70) };
      return {
        request: ['POST', `/members/${id}/warrant-bars${bar ? `/${bar.public_id}/end` : ''}`, body],
        gives: entitled,
        takes: entitled,
      };
    },
  },
};
