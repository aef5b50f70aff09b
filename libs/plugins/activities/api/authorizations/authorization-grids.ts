import { Injectable } from '@nestjs/common';
import { branchColumn } from '@chancery/branches/api';
import { memberColumn, membersNamed, standingColumn } from '@chancery/members/api';
import {
  type Actor,
  Contributes,
  endReasonColumn,
  type Grid,
  type GridColumn,
  type GridDefinition,
  GRIDS,
  notEnded,
  sql,
  statusView,
} from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import {
  APPROVAL_STATUSES,
  APPROVAL_TABLES,
  approvalStatusSql,
  AUTHORIZATION_STATUSES,
  AUTHORIZATION_TABLES,
  authorizationStatusSql,
  isOpen,
} from './authorization';
import { authorizationActions, authorizationReach, SEE_AUTHORIZATIONS } from './read-authorizations';
import { Tallies } from './tallies';

const HOME = sql`LEFT JOIN branches b ON b.id = m.branch_id`;

const ACTIVITY: GridColumn = {
  key: 'activity_id',
  label: 'Activity',
  type: 'relation',
  value: sql`v.public_id`,
  display: sql`v.name::text`,
  link: '/activities/{activity_id}',
  linkWhere: () => sql`v.deleted IS NULL`,
  required: true,
  options: sql`SELECT public_id AS value, name::text AS label FROM activities_activities WHERE deleted IS NULL`,
};

@Injectable()
@Contributes(GRIDS)
export class AuthorizationsGrid implements Grid {
  readonly key = 'Authorizations.index.main';
  readonly title = 'Authorizations';
  readonly access = SEE_AUTHORIZATIONS;
  readonly exportAbility = ActivityAbilities.export;

  constructor(private readonly tallies: Tallies) {}

  define(actor: Actor): GridDefinition {
    const { now } = actor.calendar;
    const reach = authorizationReach(actor);
    const { retract, revoke } = authorizationActions(actor);
    const current = statusView('Current', ['Approved'], {
      description: 'Held by members in good standing.',
      empty: 'Nobody in good standing is authorized',
    });
    return {
      from: sql`${AUTHORIZATION_TABLES} ${HOME}`,
      where: sql`m.deleted IS NULL AND ${reach.sql('m.branch_id')}`,
      viewTotal: (view, count) => this.tallies.of(actor, reach, [this.key, view], count),
      id: sql`a.public_id`,
      tieBreak: sql`a.id`,
      columns: [
        memberColumn('m', { required: true }),
        ACTIVITY,
        branchColumn(),
        {
          key: 'status',
          label: 'Status',
          type: 'badge',
          value: authorizationStatusSql('a', now),
          whereIs: { Pending: isOpen('a', now), Approved: sql`a.decision = 'Approved' AND ${notEnded('a', now)}` },
          options: AUTHORIZATION_STATUSES,
        },
        {
          key: 'start_on',
          label: 'Starts',
          type: 'start',
          value: sql`CASE WHEN a.decision = 'Approved' THEN a.start_on END`,
        },
        {
          key: 'expires_on',
          label: 'Ends',
          type: 'end',
          value: sql`CASE WHEN a.decision = 'Pending' THEN a.lapses_at ELSE a.expires_on END`,
          description: 'For a pending request, when it lapses.',
        },
        standingColumn('m', actor.calendar, { hidden: true }),
        { key: 'is_renewal', label: 'Renewal', type: 'boolean', value: sql`a.is_renewal`, hidden: true },
        {
          key: 'requested_on',
          label: 'Requested',
          type: 'datetime',
          value: sql`a.created`,
          neverBlank: true,
          hidden: true,
        },
        endReasonColumn('a'),
      ],
      actions: { retract: retract!, revoke: revoke!, story: sql`TRUE` },
      exportWhere: (reach) => reach.sql('m.branch_id'),
      sort: [{ field: 'requested_on', direction: 'desc' }],
      systemViews: [
        { ...current, filters: [...current.filters, { field: 'in_good_standing', operator: 'eq', value: true }] },
        statusView('Pending', ['Pending'], { empty: 'No request is waiting' }),
        statusView('Previous', AUTHORIZATION_STATUSES.slice(2), {
          description: 'Denied, revoked, expired, retracted or replaced.',
          empty: 'None has ended or been refused',
        }),
      ],
      defaultView: 'sys-current',
    };
  }
}

@Injectable()
@Contributes(GRIDS)
export class QueuesGrid implements Grid {
  readonly key = 'Approvals.index.main';
  readonly title = 'Approval queues';
  readonly access = [ActivityAbilities.manageQueues];
  readonly exportAbility = ActivityAbilities.export;

  constructor(private readonly tallies: Tallies) {}

  define(actor: Actor): GridDefinition {
    const { now } = actor.calendar;
    const reach = actor.reach(ActivityAbilities.manageQueues);
    return {
      from: sql`${APPROVAL_TABLES} LEFT JOIN members approver ON approver.id = p.approver_id ${HOME}`,
      where: sql`m.deleted IS NULL AND ${reach.sql('m.branch_id')}`,
      viewTotal: (view, count) => this.tallies.of(actor, reach, [this.key, view], count),
      id: sql`p.public_id`,
      tieBreak: sql`p.id`,
      mayMatch: (
        pattern,
      ) => sql`SELECT id FROM activities_approvals WHERE approver_id = ANY(ARRAY(${membersNamed(pattern)}))
        UNION ALL SELECT p.id FROM activities_approvals p JOIN activities_authorizations a ON a.id = p.authorization_id
        WHERE a.member_id IN (${membersNamed(pattern)})`,
      columns: [
        memberColumn('approver', { key: 'approver_id', label: 'Approver' }),
        standingColumn('approver', actor.calendar, { label: 'Approver in good standing' }),
        memberColumn('m'),
        ACTIVITY,
        branchColumn('b', { hidden: true }),
        {
          key: 'status',
          label: 'Status',
          type: 'badge',
          value: approvalStatusSql(now),
          options: APPROVAL_STATUSES,
          whereIs: {
            Pending: sql`p.answer IS NULL AND ${isOpen('a', now)}`,
            Approved: sql`p.answer = 'Approved'`,
            Denied: sql`p.answer = 'Denied'`,
          },
        },
        { key: 'requested_on', label: 'Asked', type: 'datetime', value: sql`p.created`, neverBlank: true },
        { key: 'responded_on', label: 'Answered', type: 'datetime', value: sql`p.responded_on`, hidden: true },
        { key: 'notes', label: 'Notes', type: 'string', value: sql`p.notes`, hidden: true },
      ],
      actions: { forward: sql`p.answer IS NULL AND ${isOpen('a', now)}` },
      exportWhere: (reach) => reach.sql('m.branch_id'),
      sort: [{ field: 'requested_on', direction: 'asc' }],
      systemViews: [
        statusView('Waiting', ['Pending'], { empty: 'No request waits for an approver' }),
        {
          ...statusView('Answered', ['Approved', 'Denied'], { empty: 'No request has been answered' }),
          sort: [{ field: 'requested_on', direction: 'desc' }],
        },
      ],
      defaultView: 'sys-waiting',
    };
  }
}
