import { Controller, Get, Query } from '@nestjs/common';
import { countedOnSql, MemberName, memberName, memberNameSql } from '@chancery/members/api';
import {
  Acting,
  Actor,
  type Calendar,
  Database,
  DayField,
  decide,
  inNameOrder,
  inPhase,
  Instant,
  Int,
  Needs,
  Nested,
  NULLABLE,
  OPTIONAL,
  Returns,
  sql,
  Text,
} from '@chancery/platform';
import { Catalogues, Grant, GRANT_TABLES, MemberAccess, permissionPower, RbacAbilities } from '@chancery/rbac/api';
import { OfficerAbilities } from '../officer-abilities';
import { TERM_TABLES } from '../terms/read-terms';
import { warrantStateSql } from '../terms/term';

class ReportQuery {
  @DayField({ optional: true, description: 'The report holds for the start of this day; for today, it holds for now.' })
  on?: string;
  @Int({ ...OPTIONAL, description: 'Only this department, role or permission.' }) id?: number;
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

@Controller('officers/reports')
export class OfficerReportsController {
  constructor(
    private readonly db: Database,
    private readonly access: MemberAccess,
    private readonly catalogues: Catalogues,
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
    return this.db
      .rows(sql`SELECT d.name AS heading, ${memberNameSql('m.id')} AS member, o.name || ' at ' || b.name AS held_as,
        ${warrantStateSql(now)} AS warrant_state, t.expires_on
      FROM ${TERM_TABLES} JOIN branches b ON b.id = t.branch_id JOIN officers_departments d ON d.id = o.department_id
      WHERE ${countedOnSql('m', query.on, actor.calendar)} AND ${where}
      ORDER BY d.position, o.position, ${inNameOrder('b.name::text')}, t.id`);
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
    return this.db
      .rows(sql`SELECT r.name AS heading, ${memberNameSql('m.id')} AS member, concat_ws(' at ', r.name, b.name) AS held_as,
        NULL AS warrant_state, g.expires_on FROM ${GRANT_TABLES}
      WHERE ${countedOnSql('m', query.on, actor.calendar)} AND ${where}
      ORDER BY ${inNameOrder('r.name::text')}, ${inNameOrder('m.sca_name')}, g.id`);
  }

  @Get('permission-holders')
  @Needs(RbacAbilities.view)
  @Returns([ReportLine], 'Report for whom each permission holds on a day, with all its conditions')
  async permissionHolders(@Acting() actor: Actor, @Query() query: ReportQuery): Promise<ReportLine[]> {
    const calendar = asOf(query, actor.calendar);
    const catalogue = await this.catalogues.get();
    const wanted = ({ id }: { id: number }) => !query.id || id === query.id;
    const roles = catalogue.rolesWhere(wanted).map(({ id }) => id);
    const grants = await this.db.findAll(
      Grant,
      sql`role_id = ANY(${roles}) AND ${inPhase('member_roles', 'current', calendar.now)}
      AND ${actor.reach(RbacAbilities.view).sql('branch_id')}`,
    );
    return (await this.access.holders(this.db, grants, calendar))
      .flatMap(({ member, holdings }) =>
        holdings
          .filter(({ permission }) => wanted(permission))
          .flatMap((holding) => {
            const permission = catalogue.permissionInField(holding.permission.id);
            const { allowed, until } = decide([holding], permissionPower(permission), undefined, calendar);
            const line = { heading: permission.name, member: memberName(member), held_as: holding.grant.title };
            return allowed ? [{ ...line, warrant_state: null, expires_on: until }] : [];
          }),
      )
      .sort(
        (a, b) => a.heading.localeCompare(b.heading, 'en') || a.member.sca_name.localeCompare(b.member.sca_name, 'en'),
      );
  }
}
