import { Injectable } from '@nestjs/common';
import { branchColumn } from '@chancery/branches/api';
import { memberColumn, membersNamed } from '@chancery/members/api';
import {
  type Actor,
  Contributes,
  type Grid,
  type GridDefinition,
  GRIDS,
  inPhase,
  nameColumn,
  type Phase,
  PHASES,
  type Sql,
  sql,
  statusView,
  windowColumns,
} from '@chancery/platform';
import { SEE_PERIODS } from './periods/periods.controller';
import { rosterReach, WARRANT_TABLES, warrantActions } from './read-warrants';
import { holdsWarrant, ReadRosters, SIGNATURE_COUNT } from './rosters/read-rosters';
import { ROSTER_STATUSES } from './rosters/roster';
import { HOLDER_DELETED, shownEndReasonSql, shownStatusSql } from './shown-warrant';
import { WARRANT_STATUSES } from './warrant';
import { SEE_ROSTERS, WarrantAbilities } from './warrant-settings';

function warrantsGrid(actor: Actor, where: Sql): GridDefinition {
  const approvedAnd = (phase: Phase) =>
    sql`w.decision = 'Approved' AND ${inPhase('w', phase, actor.calendar.now)} AND NOT ${HOLDER_DELETED}`;
  return {
    from: WARRANT_TABLES,
    where,
    id: sql`w.public_id`,
    tieBreak: sql`w.id`,
    mayMatch: (pattern) => sql`SELECT id FROM warrants WHERE member_id IN (${membersNamed(pattern)})
        UNION ALL SELECT id FROM warrants WHERE name_key(name::text) LIKE ${pattern}`,
    exportWhere: (reach) => reach.sql('w.branch_id'),
    columns: [
      memberColumn('m'),
      nameColumn('w', { label: 'Warranted as' }),
      branchColumn('b', { hidden: true }),
      {
        key: 'status',
        label: 'Status',
        type: 'badge',
        value: shownStatusSql(actor),
        options: WARRANT_STATUSES,
        whereIs: {
          Pending: sql`w.decision = 'Pending'`,
          Current: approvedAnd('current'),
          Upcoming: approvedAnd('upcoming'),
        },
      },
      ...windowColumns('w'),
      {
        key: 'warrant_roster_id',
        label: 'Roster',
        type: 'relation',
        value: sql`r.public_id`,
        display: sql`r.name`,
        link: '/warrant-rosters/{warrant_roster_id}',
        linkWhere: () => rosterReach(actor).sql('w.branch_id'),
      },
      { key: 'approved_on', label: 'Approved', type: 'datetime', value: sql`w.approved_on`, hidden: true },
      { key: 'end_reason', label: 'Why it ended', type: 'string', value: shownEndReasonSql(actor), hidden: true },
    ],
    extras: { pending: sql`w.decision = 'Pending'` },
    actions: { ...warrantActions(actor), story: sql`TRUE` },
    sort: [{ field: 'start_on', direction: 'desc' }],
    systemViews: [
      statusView('Current', ['Current'], { empty: 'No warrant is in force today' }),
      statusView('Pending', ['Pending'], {
        description: 'Requested, and on a roster that waits for signatures.',
        empty: 'No warrant waits for signatures',
      }),
      statusView('Upcoming', ['Upcoming'], {
        description: 'Signed, and starting on a later day.',
        empty: 'No warrant is waiting to start',
      }),
      statusView('Previous', WARRANT_STATUSES.slice(WARRANT_STATUSES.indexOf('Expired')), {
        empty: 'No warrant has ended or been declined',
      }),
    ],
  };
}

@Injectable()
@Contributes(GRIDS)
export class WarrantsGrid implements Grid {
  readonly key = 'Warrants.index.main';
  readonly title = 'Warrants';
  readonly access = [WarrantAbilities.view];
  readonly exportAbility = WarrantAbilities.export;

  define(actor: Actor): GridDefinition {
    return {
      ...warrantsGrid(actor, actor.reach(WarrantAbilities.view).sql('w.branch_id')),
      defaultView: 'sys-current',
    };
  }
}

/** For a member's page, where members also see their own. */
@Injectable()
@Contributes(GRIDS)
export class MemberWarrantsGrid implements Grid {
  readonly key = 'Warrants.member.main';
  readonly title = 'Warrants';
  readonly access = 'signed-in';

  define(actor: Actor): GridDefinition {
    return warrantsGrid(
      actor,
      sql.or(actor.reach(WarrantAbilities.view).sql('w.branch_id'), sql`w.member_id = ${actor.memberId}`),
    );
  }
}

@Injectable()
@Contributes(GRIDS)
export class RostersGrid implements Grid {
  readonly key = 'WarrantRosters.index.main';
  readonly title = 'Warrant rosters';
  readonly access = SEE_ROSTERS;
  readonly exportAbility = WarrantAbilities.export;

  constructor(private readonly rosters: ReadRosters) {}

  define(actor: Actor): GridDefinition {
    const mine = {
      id: 'sys-mine',
      name: 'For my signature',
      empty: 'No roster waits for your signature',
      filters: [{ field: 'awaits_me', operator: 'eq', value: true }],
    };
    const signed = {
      id: 'sys-signed',
      name: 'Signed by me',
      empty: 'You have signed no roster',
      filters: [{ field: 'signed_by_me', operator: 'eq', value: true }],
    };
    return {
      from: sql`warrant_rosters r LEFT JOIN members m ON m.id = r.created_by`,
      where: holdsWarrant(rosterReach(actor).sql('w.branch_id')),
      id: sql`r.public_id`,
      tieBreak: sql`r.id`,
      exportWhere: (reach) => holdsWarrant(reach.sql('w.branch_id')),
      columns: [
        nameColumn('r', { label: 'Roster', link: '/warrant-rosters/{id}' }),
        { key: 'status', label: 'Status', type: 'badge', value: sql`r.status`, options: ROSTER_STATUSES },
        {
          key: 'warrant_count',
          label: 'Warrants',
          type: 'integer',
          value: sql`(SELECT count(*) FROM warrants WHERE warrant_roster_id = r.id)`,
        },
        { key: 'approval_count', label: 'Signatures', type: 'integer', value: SIGNATURE_COUNT },
        { key: 'approvals_required', label: 'Needed', type: 'integer', value: sql`r.approvals_required` },
        {
          key: 'signed_by_me',
          label: 'Signed by me',
          type: 'boolean',
          value: sql`EXISTS (SELECT FROM warrant_roster_approvals WHERE warrant_roster_id = r.id AND approver_id = ${actor.memberId})`,
          hidden: true,
        },
        {
          key: 'awaits_me',
          label: 'Waits for me',
          type: 'boolean',
          value: this.rosters.awaitsSignatureOf(actor),
          hidden: true,
        },
        memberColumn('m', { key: 'created_by', label: 'Requested by' }),
        { key: 'created', label: 'Requested', type: 'datetime', value: sql`r.created` },
      ],
      sort: [{ field: 'created', direction: 'desc' }],
      systemViews: [
        ...(actor.can(WarrantAbilities.approve) ? [mine, signed] : []),
        statusView('Pending', ['Pending'], { empty: 'No roster waits for signatures' }),
        statusView('Approved', ['Approved'], { empty: 'No roster has been approved' }),
        statusView('Declined', ['Declined'], { empty: 'No roster has been declined' }),
      ],
      defaultView: 'sys-pending',
    };
  }
}

@Injectable()
@Contributes(GRIDS)
export class PeriodsGrid implements Grid {
  readonly key = 'WarrantPeriods.index.main';
  readonly title = 'Warrant periods';
  readonly access = SEE_PERIODS;
  readonly exportAbility = WarrantAbilities.export;

  define(actor: Actor): GridDefinition {
    const { today } = actor.calendar;
    const status = sql`CASE WHEN p.end_date < ${today}::date THEN 'previous' WHEN p.start_date > ${today}::date THEN 'upcoming' ELSE 'current' END`;
    const mayManage = sql`${actor.can(WarrantAbilities.managePeriods)}::boolean`;
    return {
      from: sql`warrant_periods p`,
      where: sql`TRUE`,
      id: sql`p.public_id`,
      tieBreak: sql`p.id`,
      exportWhere: () => sql`TRUE`,
      columns: [
        nameColumn('p', { label: 'Period' }),
        { key: 'status', label: 'Status', type: 'badge', value: status, options: PHASES },
        { key: 'start_date', label: 'First day', type: 'date', value: sql`p.start_date`, required: true },
        { key: 'end_date', label: 'Last day', type: 'date', value: sql`p.end_date`, required: true },
      ],
      actions: {
        edit: mayManage,
        delete: sql`${mayManage} AND NOT EXISTS (SELECT FROM warrants WHERE warrant_period_id = p.id)`,
      },
      sort: [{ field: 'start_date', direction: 'desc' }],
    };
  }
}
