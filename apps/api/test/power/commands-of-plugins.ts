import { type Command, type CommandKind, type Scene } from './command';
import { ending, mayGrant } from './commands-on-roles';
import { byId } from './model';

function mayFill(s: Scene, { grants_role_id: roleId }, branchId: number) {
  const atRoot = byId(s.rows.branches, branchId).parent_id === null;
  return !s.isSuper(roleId) && s.can('officers.appoint', s.isGlobal(roleId) && !atRoot ? null : branchId);
}

/** Ending an office's barring role gives power back, and giving it takes power away. */
const bars = (s: Scene, { grants_role_id }) =>
  Boolean(grants_role_id && byId(s.rows.roles, grants_role_id).bars_warrants);

function appoint(s: Scene, office, branch, days: { start_on: string; expires_on?: string }): Command {
  const member = s.member();
  const body = { office_id: office.id, branch_id: branch.public_id, member_id: member.id, ...days };
  const mayBar = s.can('members.bar', member.branch_id) || s.can('roles.grant', member.branch_id);
  const mayEnd = s.can('officers.release', branch.id) || mayGrant(s, office.grants_role_id, branch.id);
  const takes = (mayEnd && !s.isSuper(office.grants_role_id)) || (bars(s, office) && mayBar);
  const gives = mayFill(s, office, branch.id);
  return { request: ['POST', '/officers/roster', body], gives, takes, past: Boolean(days.expires_on), needs: gives };
}

function release(s: Scene, term, { body, at }): Command {
  const entitled = s.can('officers.release', term.branch_id);
  const request: any = ['POST', `/officers/roster/${term.id}/release`, body];
  return { request, gives: entitled, takes: entitled, ends: { list: 'terms', rows: [term], at } };
}

const termInReach = (s: Scene, ability: string, more: (term) => unknown = () => true) =>
  s.choose(s.rows.terms, (term) => s.live(term) && s.can(ability, term.branch_id) && more(term));
const seatOf = (s: Scene, term) =>
  [byId(s.rows.offices, term.office_id), byId(s.rows.branches, term.branch_id)] as const;

export const OF_PLUGINS: Record<string, CommandKind> = {
  appoint: {
    by: 'officers.appoint',
    weight: 4,
    make(s) {
      const seat = s.dice.percent(40)
        ? seatOf(s, termInReach(s, 'officers.appoint'))
        : ([s.choose(s.rows.offices), s.branch('officers.appoint')] as const);
      const past = { start_on: s.day(-400), expires_on: s.day(-1) };
      return appoint(s, ...seat, s.dice.percent(20) ? past : { start_on: s.day(s.dice.pick([0, 0, 3])) });
    },
  },
  'name a successor': {
    by: 'officers.appoint',
    weight: 2,
    make: (s) =>
      appoint(s, ...seatOf(s, termInReach(s, 'officers.appoint')), { start_on: s.day(s.dice.pick([2, 40])) }),
  },
  release: {
    by: 'officers.release',
    weight: 2,
    make: (s) => release(s, termInReach(s, 'officers.release'), ending(s)),
  },
  'withdraw a successor': {
    by: 'officers.release',
    weight: 2,
    make(s) {
      const term = termInReach(s, 'officers.release', ({ start }) => start > s.now);
      return term.start > s.now ? release(s, term, { body: { reason: 'Withdrawn' }, at: s.now }) : undefined;
    },
  },
  'change a term’s end': {
    by: 'officers.edit',
    make(s) {
      const term = s.choose(s.rows.terms, (one) => s.live(one) && s.can('officers.edit', one.branch_id));
      const office = byId(s.rows.offices, term.office_id);
      const takes = s.can('officers.release', term.branch_id) || bars(s, office);
      const request: any = ['PATCH', `/officers/roster/${term.id}`, { expires_on: s.day(s.dice.pick([15, 600])) }];
      return { request, gives: mayFill(s, office, term.branch_id) || bars(s, office), takes };
    },
  },
  'edit an office': {
    by: 'officers.manage_offices',
    make(s) {
      const [office, role] = [s.choose(s.rows.offices), s.role()];
      const path = `/officers/offices/${office.id}`;
      if (s.dice.percent(50)) return { request: ['PATCH', path, { reports_to_id: s.choose(s.rows.offices).id }] };
      const entitled = s.can('roles.grant', null) && !s.isSuper(role.id);
      return {
        request: ['PATCH', path, { grants_role_id: role.id }],
        gives: entitled,
        takes: entitled,
        needs: entitled || role.id === office.grants_role_id,
      };
    },
  },
  'edit an activity': {
    by: 'activities.manage',
    make(s) {
      const [activity, role] = [s.choose(s.rows.activities), s.role()];
      const path = `/activities/activities/${activity.public_id}`;
      const entitled = s.can('roles.grant', null);
      if (s.dice.percent(60))
        return {
          request: ['PATCH', path, { grants_role_id: role.id }],
          needs: (entitled && !s.isSuper(role.id)) || role.id === activity.grants_role_id,
        };
      const permission_id = s.choose(s.model.permissionsOf(role.id))?.id ?? activity.permission_id;
      return {
        request: ['PATCH', path, { permission_id }],
        needs: entitled || !activity.grants_role_id || permission_id === activity.permission_id,
      };
    },
  },
  'ask to be authorized': {
    weight: 3,
    make(s) {
      const activity = s.choose(s.rows.activities);
      const member = s.choose(s.rows.members, ({ id, guardian_id }) => [id, guardian_id].includes(s.personId));
      const approves = ({ id }) =>
        id !== member.id &&
        s.model.powers({ kind: 'member', id }, s.now).has(`#${activity.permission_id}@${member.branch_id}`);
      const approver_ids = [...s.rows.members.filter(approves), ...(s.dice.percent(10) ? [s.member()] : [])].map(
        ({ id }) => id,
      );
      const is_renewal = s.rows.authorizations.some(
        (one) => one.member_id === member.id && one.activity_id === activity.id && s.live(one),
      );
      return {
        request: [
          'POST',
          '/activities/authorizations',
          { member_id: member.id, activity_id: activity.public_id, approver_ids, is_renewal },
        ],
      };
    },
  },
  approve: {
    by: '#',
    weight: 4,
    make(s) {
      const approval = s.choose(
        s.rows.approvals.filter(({ answer }) => !answer),
        ({ approver_id }) => approver_id === s.personId,
      );
      if (!approval) return undefined;
      const request = byId(s.rows.authorizations, approval.authorization_id);
      const member = s.model.member(request.member_id);
      const entitled = s.can(`#${byId(s.rows.activities, request.activity_id).permission_id}`, member.branch_id);
      const needs = entitled && s.model.inStanding(member);
      return {
        request: ['POST', `/activities/approvals/${approval.public_id}/approve`, {}],
        gives: entitled,
        takes: entitled,
        needs,
      };
    },
  },
  revoke: {
    by: 'activities.revoke',
    make(s) {
      const held = s.choose(s.rows.authorizations, s.live);
      if (!held) return undefined;
      const { body, at } = ending(s);
      const takes = s.can('activities.revoke', s.model.member(held.member_id).branch_id);
      const request: any = ['POST', `/activities/authorizations/${held.public_id}/revoke`, body];
      return { request, takes, gives: takes, ends: { list: 'authorizations', rows: [held], at } };
    },
  },
  'add an approval step': {
    by: 'awards.manage',
    make(s) {
      const own = (list) => s.choose(list, ({ member_id }) => member_id === s.personId);
      const source = s.dice.pick([
        { member_id: s.member().id },
        { role_id: own(s.rows.grants).role_id },
        { office_id: own(s.rows.terms).office_id },
      ]);
      const path = `/awards/awards/${s.choose(s.rows.awards).public_id}/steps`;
      return { request: ['POST', path, { label: 'Step', ...source }], needs: s.can('awards.manage', null) };
    },
  },
  'move an award': {
    by: 'awards.manage',
    make: (s) => ({
      request: [
        'PATCH',
        `/awards/awards/${s.choose(s.rows.awards).public_id}`,
        { branch_id: s.choose(s.rows.branches).public_id },
      ],
      needs: s.can('awards.manage', null),
    }),
  },
  'bestow an award': {
    make(s) {
      const award = s.choose(s.rows.awards);
      const body = { award_id: award.public_id, member_id: s.member().id, given_on: s.day(-1) };
      return { request: ['POST', '/awards/bestowals', body], needs: s.can('awards.decide', award.branch_id) };
    },
  },
};
