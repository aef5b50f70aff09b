import { Controller, Get, Query } from '@nestjs/common';
import { countedOnSql, MemberName, memberNameSql } from '@chancery/members/api';
import {
  Acting,
  Actor,
  type Calendar,
  Database,
  DayField,
  inNameOrder,
  inPhase,
  Instant,
  Int,
  Needs,
  Nested,
  NULLABLE,
  OPTIONAL,
  Returns,
  type Sql,
  sql,
  Text,
} from '@chancery/platform';
import { GRANT_TABLES, RbacAbilities } from '@chancery/rbac/api';
import { OfficerAbilities } from '../officer-abilities';
import { TERM_TABLES } from '../terms/read-terms';
import { warrantStateSql } from '../terms/term';
import { PermissionHolders, type Slice } from './permission-holders';

class ReportQuery {
  @DayField({ optional: true, description: 'The report holds for the start of this day; for today, it holds for now.' })
  on?: string;
  @Int({ ...OPTIONAL, description: 'Only this department, role or permission.' }) id?: number;
  @Int({ optional: true, least: 1, description: 'Lines a page. Without it, the whole report is one page.' })
  limit?: number;
  @Int({
    optional: true,
    least: 1,
    description: 'The lines are not counted: the first page that is not full is the last.',
  })
  page?: number;
}

class ReportLine {
  @Text({ description: 'The department, role or permission.' }) heading!: string;
  @Nested(() => MemberName) member!: MemberName;
  @Text({ description: 'The office or role, and where.' }) held_as!: string;
  @Text(NULLABLE) warrant_state!: string | null;
  @Instant(NULLABLE) expires_on!: Date | null;
}

const asOf = ({ on }: ReportQuery, calendar: Calendar) =>
  !on || on === calendar.today ? calendar : calendar.at(calendar.startOf(on));

function linesWanted({ limit, page = 1 }: ReportQuery): Slice {
  if (!limit) return { offset: 0, limit: page > 1 ? 0 : undefined };
  return { offset: Math.min((page - 1) * limit, Number.MAX_SAFE_INTEGER), limit };
}

@Controller('officers/reports')
export class OfficerReportsController {
  constructor(
    private readonly db: Database,
    private readonly holders: PermissionHolders,
  ) {}

  @Get('department-roster')
  @Needs(OfficerAbilities.view)
  @Returns([ReportLine], 'Report the officers of each department on a day')
  departmentRoster(@Acting() actor: Actor, @Query() query: ReportQuery): Promise<ReportLine[]> {
    const { now } = asOf(query, actor.calendar);
    const where = sql.and(
      inPhase('t', 'current', now),
      actor.reach(OfficerAbilities.view).sql('t.branch_id'),
      query.id && sql`d.id = ${query.id}`,
    );
    return this.lines(query, {
      select: sql`d.name AS heading, ${memberNameSql('m.id')} AS member, o.name || ' at ' || b.name AS held_as,
        ${warrantStateSql(now)} AS warrant_state, t.expires_on`,
      from: sql`${TERM_TABLES} JOIN branches b ON b.id = t.branch_id JOIN officers_departments d ON d.id = o.department_id`,
      where: sql.and(countedOnSql('m', query.on, actor.calendar), where),
      key: sql`t.id`,
      order: sql`d.position, o.position, ${inNameOrder('b.name::text')}, t.id`,
    });
  }

  @Get('role-holders')
  @Needs(RbacAbilities.view)
  @Returns([ReportLine], 'Report who has a grant of each role on a day')
  roleHolders(@Acting() actor: Actor, @Query() query: ReportQuery): Promise<ReportLine[]> {
    const { now } = asOf(query, actor.calendar);
    const where = sql.and(
      inPhase('g', 'current', now),
      actor.reach(RbacAbilities.view).sql('g.branch_id'),
      query.id && sql`r.id = ${query.id}`,
    );
    return this.lines(query, {
      select: sql`r.name AS heading, ${memberNameSql('m.id')} AS member, concat_ws(' at ', r.name, b.name) AS held_as,
        NULL AS warrant_state, g.expires_on`,
      from: GRANT_TABLES,
      where: sql.and(countedOnSql('m', query.on, actor.calendar), where),
      key: sql`g.id`,
      order: sql`${inNameOrder('r.name::text')}, ${inNameOrder('m.sca_name')}, g.id`,
    });
  }

  @Get('permission-holders')
  @Needs(RbacAbilities.view)
  @Returns([ReportLine], 'Report for whom each permission holds on a day, with all its conditions')
  permissionHolders(@Acting() actor: Actor, @Query() query: ReportQuery): Promise<ReportLine[]> {
    return this.holders.lines(
      actor.reach(RbacAbilities.view),
      asOf(query, actor.calendar),
      query.id,
      linesWanted(query),
    );
  }

  /** The page's keys are found first, so that names and warrants are looked up for those lines alone. */
  private lines(
    query: ReportQuery,
    { select, from, where, key, order }: Record<'select' | 'from' | 'where' | 'key' | 'order', Sql>,
  ): Promise<ReportLine[]> {
    const { offset, limit } = linesWanted(query);
    const chosen =
      limit === undefined
        ? where
        : sql`${key} = ANY(ARRAY(SELECT ${key} FROM ${from} WHERE ${where} ORDER BY ${order} LIMIT ${limit} OFFSET ${offset}))`;
    return this.db.rows(sql`SELECT ${select} FROM ${from} WHERE ${chosen} ORDER BY ${order}`);
  }
}
