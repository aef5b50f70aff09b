import { Injectable } from '@nestjs/common';
import { branchColumn } from '@chancery/branches/api';
import { memberColumn, membersNamed, standingColumn } from '@chancery/members/api';
import {
  type Actor,
  anyNamed,
  BULK_ACTIONS,
  Contributes,
  endReasonColumn,
  type Grid,
  type GridDefinition,
  GRIDS,
  inPhase,
  sql,
  type Sql,
  statusView,
  windowColumns,
} from '@chancery/platform';
import { PutOnRoster } from '@chancery/warrants/api';
import { OfficerAbilities } from '../officer-abilities';
import { TERM_TABLES } from './read-terms';
import { TERM_STATUSES, termStatusSql, WARRANT_STATES, warrantStateSql } from './term';

function termsGrid(actor: Actor, where: Sql): GridDefinition {
  const { now } = actor.calendar;
  return {
    from: sql`${TERM_TABLES} LEFT JOIN branches b ON b.id = t.branch_id LEFT JOIN officers_departments d ON d.id = o.department_id`,
    where: sql`m.deleted IS NULL AND ${where}`,
    id: sql`t.id`,
    tieBreak: sql`t.id`,
    mayMatch: (pattern) => sql`SELECT id FROM officers_officers WHERE member_id IN (${membersNamed(pattern)})
        UNION ALL SELECT id FROM officers_officers
        WHERE office_id = ${anyNamed('officers_offices', pattern)} OR branch_id = ${anyNamed('branches', pattern)}`,
    rowName: sql`m.sca_name || ', ' || concat_ws(' at ', o.name, b.name)`,
    columns: [
      {
        key: 'office_id',
        label: 'Office',
        type: 'relation',
        value: sql`o.id`,
        display: sql`o.name::text`,
        link: '/officers/terms/{id}',
        searchable: true,
        required: true,
        options: sql`SELECT id AS value, name::text AS label FROM officers_offices WHERE deleted IS NULL`,
      },
      memberColumn('m'),
      branchColumn('b', { searchable: true }),
      {
        key: 'department_id',
        label: 'Department',
        type: 'relation',
        value: sql`d.id`,
        display: sql`d.name::text`,
        hidden: true,
        options: sql`SELECT id AS value, name::text AS label FROM officers_departments WHERE deleted IS NULL`,
      },
      {
        key: 'status',
        label: 'Status',
        type: 'badge',
        value: termStatusSql('t', now),
        options: TERM_STATUSES,
        whereIs: { Current: inPhase('t', 'current', now), Upcoming: inPhase('t', 'upcoming', now) },
      },
      { key: 'warrant_state', label: 'Warrant', type: 'badge', value: warrantStateSql(now), options: WARRANT_STATES },
      standingColumn('m', actor.calendar),
      ...windowColumns('t'),
      {
        key: 'deputy_description',
        label: 'Deputy for',
        type: 'string',
        value: sql`t.deputy_description`,
        hidden: true,
      },
      { key: 'email_address', label: 'Office e-mail', type: 'email', value: sql`t.email_address`, hidden: true },
      endReasonColumn('t', 'revoked_reason'),
    ],
    exportWhere: (reach) => reach.sql('t.branch_id'),
    sort: [{ field: 'start_on', direction: 'desc' }],
    systemViews: [
      statusView('Current', ['Current'], { empty: 'Nobody holds an office today' }),
      statusView('Upcoming', ['Upcoming'], { empty: 'No term is waiting to start' }),
      {
        id: 'sys-unwarranted',
        name: 'Without a warrant',
        description: 'Terms that need a warrant and have none, or whose warrant waits for signatures.',
        empty: 'No officer lacks a warrant',
        filters: [{ field: 'warrant_state', operator: 'in', value: ['Missing', 'Pending'] }],
      },
      statusView('Previous', ['Expired', 'Released', 'Replaced'], {
        description: 'Terms that ran out, or whose holder was released or replaced.',
        empty: 'No term has ended',
      }),
    ],
  };
}

@Injectable()
@Contributes(GRIDS)
export class TermsGrid implements Grid {
  readonly key = 'Officers.index.main';
  readonly title = 'Officers';
  readonly access = [OfficerAbilities.view];
  readonly exportAbility = OfficerAbilities.export;

  define(actor: Actor): GridDefinition {
    return { ...termsGrid(actor, actor.reach(OfficerAbilities.view).sql('t.branch_id')), defaultView: 'sys-current' };
  }
}

/** For a member's page, where members also see their own. */
@Injectable()
@Contributes(GRIDS)
export class MemberTermsGrid implements Grid {
  readonly key = 'Officers.member.main';
  readonly title = 'Offices';
  readonly access = 'signed-in';

  define(actor: Actor): GridDefinition {
    return termsGrid(
      actor,
      sql.or(actor.reach(OfficerAbilities.view).sql('t.branch_id'), sql`t.member_id = ${actor.memberId}`),
    );
  }
}

@Injectable()
@Contributes(BULK_ACTIONS)
export class PutTermsOnRoster extends PutOnRoster {
  readonly grids = ['Officers.index.main'];

  protected subject = (id: string) => ({ officer_id: Number(id) });
}
