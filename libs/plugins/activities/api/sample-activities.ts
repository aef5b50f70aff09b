import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { Member, samplePersona } from '@chancery/members/api';
import {
  addDays,
  Contributes,
  type Dice,
  SAMPLE_DATA,
  type SampleData,
  sql,
  type Transaction,
} from '@chancery/platform';
import { addRole, Grant, type Permission } from '@chancery/rbac/api';
import { ActivityAbilities } from './activity-settings';
import { Approval, Authorization, AUTHORIZATION_SOURCE, authorizationStatus } from './authorizations/authorization';
import { Activity, ActivityGroup, termEnd } from './catalogue/activity';

const ACTIVITIES: Record<string, Partial<Activity>[]> = {
  Armoured: [
    { name: 'Armoured Combat', minimum_age: 18, num_required_authorizors: 2 },
    { name: 'Spear', minimum_age: 18 },
    { name: 'Field Marshal', minimum_age: 18, term_length: 24, num_required_authorizors: 2, approval_mode: 'parallel' },
  ],
  Rapier: [
    { name: 'Single Rapier', minimum_age: 16 },
    { name: 'Cut and Thrust', minimum_age: 18, num_required_authorizors: 3 },
  ],
  Youth: [{ name: 'Youth Combat', minimum_age: 6, maximum_age: 17, term_length: 365, term_unit: 'days' }],
};

const makeRole = (tx: Transaction, name: string, permission: Pick<Permission, 'name' | 'abilities'>) =>
  addRole(tx, name, { scoping_rule: 'Branch and Children', require_active_membership: true, ...permission });

@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleActivities implements SampleData {
  constructor(private readonly trees: BranchTrees) {}

  async load(tx: Transaction, dice: Dice): Promise<void> {
    const { view, revoke, requestForOthers, manageQueues } = ActivityAbilities;
    const abilities = [view, revoke, requestForOthers, manageQueues].map(({ name }) => name);
    const marshal = await makeRole(tx, 'Authorizing Marshal', { name: 'Authorize fighters', abilities });
    const field = await makeRole(tx, 'Field Marshal', { name: 'See fighters’ authorizations', abilities: [view.name] });
    const activities: Activity[] = [];
    for (const [name, list] of Object.entries(ACTIVITIES)) {
      const shared = {
        activity_group_id: (await tx.insert(ActivityGroup, { name })).id,
        permission_id: marshal.permission_id,
        term_length: 48,
        term_unit: 'months' as const,
      };
      const rows = list.map((one) => ({
        ...shared,
        grants_role_id: one.name === 'Field Marshal' ? field.role_id : null,
        ...one,
      }));
      activities.push(...(await tx.insertAll(Activity, rows)));
    }
    const [armoured, spear, fieldMarshal, rapier, , youth] = activities as [
      Activity,
      Activity,
      Activity,
      Activity,
      Activity,
      Activity,
    ];

    const tree = await this.trees.get(tx);
    const day = (offset: number) => tx.calendar.startOf(addDays(tx.calendar.today, offset));
    const crowd = await tx.findAll(
      Member,
      sql`email_address ~ '^member[0-9]' AND account_status = 'active' AND NOT is_minor_account
      AND birth_year IS NOT NULL AND membership_verified_at IS NOT NULL AND membership_expires_on > ${addDays(tx.calendar.today, 700)}`,
    );
    const [bjorn, fighter] = [await samplePersona(tx, 'marshal'), await samplePersona(tx, 'member')];
    const regionOf = ({ branch_id }: Member) => tree.ancestors(branch_id!).at(-2)!.id;
    // Three for each region but the first, which has two: too few for Cut and Thrust.
    const marshals = new Map(
      tree
        .childrenOf(tree.ancestors(bjorn.branch_id!).at(-1)!.id)
        .map(({ id }, index) => [
          id,
          [bjorn, ...crowd.toReversed()].filter((member) => regionOf(member) === id).slice(0, index ? 3 : 2),
        ]),
    );
    const grants = [...marshals].flatMap(([branch_id, members]) =>
      members.map(({ id }, index) => ({
        member_id: id,
        branch_id,
        role_id: marshal.role_id,
        start_on: day(-1500),
        expires_on: index === 2 ? day(40 + dice.below(200)) : null,
      })),
    );
    // A second persona who authorizes there, for an activity that takes two.
    const second = {
      member_id: (await samplePersona(tx, 'chancellor')).id,
      branch_id: bjorn.branch_id,
      role_id: marshal.role_id,
      start_on: day(-400),
    };
    await tx.insertAll(Grant, [...grants, second], false);

    const stories: [Member, Activity, number, Partial<Authorization>?][] = [
      [fighter, armoured, -300],
      [fighter, spear, -1435],
      [fighter, rapier, -9, { decision: 'Pending' }],
      [bjorn, armoured, -700],
      [bjorn, fieldMarshal, -200],
    ];
    const child = await tx.find(Member, { guardian_id: fighter.id });
    if (child) stories.push([child, youth, -100]);
    const ended = { ended_at: day(-5), expires_on: day(-5) };
    const fates: Partial<Authorization>[] = [
      { decision: 'Pending' },
      { decision: 'Denied', end_reason: 'More practice is needed first.' },
      { decision: 'Retracted' },
      { decision: 'Expired' },
      { ...ended, ended_as: 'Revoked', end_reason: 'Struck after a hold was called.' },
      { decision: 'Pending' },
      { ...ended, ended_as: 'Replaced', end_reason: 'It was renewed.' },
    ];
    for (const [index, member] of crowd.slice(0, 230).entries()) {
      const activity = dice.pick([armoured, armoured, spear, rapier, rapier, fieldMarshal]);
      const fate = index % 4 ? undefined : fates[(index / 4) % fates.length];
      stories.push([
        member,
        activity,
        fate?.decision === 'Pending' ? -1 - dice.below(12) : -40 - dice.below(fate || dice.percent(70) ? 300 : 1600),
        fate,
      ]);
      if (fate?.ended_as === 'Replaced') stories.push([member, activity, -5, { is_renewal: true }]);
    }

    const rows = stories.map(([member, activity, offset, fate]) => {
      const start_on = day(offset);
      const created = fate?.decision ? start_on : day(offset - 2 - dice.below(9));
      const term_ends_on = fate?.decision ? null : termEnd(activity, tx.calendar.at(start_on));
      const row = {
        member_id: member.id,
        activity_id: activity.id,
        created,
        start_on,
        expires_on: term_ends_on ?? start_on,
        term_ends_on,
        decision: 'Approved',
        lapses_at: day(offset + 30),
        approvals_required: activity.num_required_authorizors,
        approval_mode: activity.approval_mode,
        ...fate,
      } as Authorization;
      return { ...row, recorded_status: authorizationStatus(row, tx.now) };
    });
    const authorizations = await tx.insertAll(Authorization, rows, false);
    const approvals = authorizations.flatMap(
      ({ id, decision, created, start_on, approvals_required, approval_mode }, index) => {
        const local = marshals.get(regionOf(stories[index]![0]))!.filter((one) => one.id !== stories[index]![0].id);
        const asked = decision === 'Approved' || approval_mode === 'parallel' ? approvals_required : 1;
        const answer =
          decision === 'Pending'
            ? null
            : decision === 'Approved' || decision === 'Denied'
              ? decision
              : ('Closed' as const);
        const responded_on = answer && answer !== 'Closed' ? start_on : null;
        return local
          .slice(0, asked)
          .map((approver) => ({ authorization_id: id, approver_id: approver.id, created, answer, responded_on }));
      },
    );
    await tx.insertAll(Approval, approvals, false);
    const roles = authorizations.flatMap(({ id, activity_id, decision, member_id, start_on, expires_on }, index) =>
      activity_id === fieldMarshal.id && decision === 'Approved'
        ? [
            {
              member_id,
              start_on,
              expires_on,
              role_id: field.role_id,
              branch_id: stories[index]![0].branch_id,
              source_type: AUTHORIZATION_SOURCE,
              source_id: id,
            },
          ]
        : [],
    );
    await tx.insertAll(Grant, roles, false);
  }
}
