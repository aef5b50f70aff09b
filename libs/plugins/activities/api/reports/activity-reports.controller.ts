import { Controller, Get, Query } from '@nestjs/common';
import { OmitType } from '@nestjs/swagger';
import {
  Acting,
  Actor,
  addMonths,
  byId,
  Database,
  Decimal,
  inNameOrder,
  Int,
  Needs,
  Nested,
  Returns,
  sql,
  Text,
} from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import { APPROVAL_TABLES, AUTHORIZATION_TABLES, isOpen } from '../authorizations/authorization';
import { AuthorizationQuery } from '../authorizations/authorization-shapes';
import { authorizationReach, ReadAuthorizations } from '../authorizations/read-authorizations';
import { Tallies } from '../authorizations/tallies';

class ActivityReportQuery extends OmitType(AuthorizationQuery, ['page', 'limit', 'member_id', 'status']) {}

class ActivityTotal {
  @Text() activity!: string;
  @Int() members!: number;
}

class AnswerMonth {
  @Text({ description: '`YYYY-MM`' }) month!: string;
  @Int() approved!: number;
  @Int() denied!: number;
  @Decimal({ description: 'From being asked to answering.' }) median_days!: number;
}

class Workload {
  @Text() approver!: string;
  @Int() answered!: number;
  @Int() waiting!: number;
}

class ActivityReport {
  @Nested(() => ActivityTotal, { list: true, description: 'Members authorized on the day.' }) totals!: ActivityTotal[];
  @Nested(() => AnswerMonth, { list: true, description: 'Answers in the twelve months to the day.' })
  months!: AnswerMonth[];
  @Nested(() => Workload, { list: true, description: 'The twelve busiest approvers in those months.' })
  workload!: Workload[];
}

@Controller('activities/report')
export class ActivityReportsController {
  constructor(
    private readonly db: Database,
    private readonly authorizations: ReadAuthorizations,
    private readonly tallies: Tallies,
  ) {}

  @Get()
  @Needs(ActivityAbilities.view)
  @Returns(ActivityReport, 'Report who is authorized on a day, and how approvals have gone')
  async report(@Acting() actor: Actor, @Query() query: ActivityReportQuery): Promise<ActivityReport> {
    const { workload, ...counts } = await this.tallies.of(actor, authorizationReach(actor), ['report', query], () =>
      this.count(actor, query),
    );
    const approvers = byId(
      await this.db.rows<{ id: number; sca_name: string }>(
        sql`SELECT id, sca_name FROM members WHERE id = ANY(${workload.map(({ id }) => id)})`,
      ),
    );
    return {
      ...counts,
      workload: workload.map(({ id, ...load }) => ({ approver: approvers.get(id)!.sca_name, ...load })),
    };
  }

  private async count(actor: Actor, query: ActivityReportQuery) {
    const { calendar } = actor;
    const { on = calendar.today, ...narrowing } = query;
    const among = await this.authorizations.filter(actor, narrowing);
    const answered = sql`p.answer IN ('Approved', 'Denied') AND p.responded_on >= ${calendar.startOf(addMonths(`${on.slice(0, 8)}01`, -11))}
      AND p.responded_on < ${calendar.endOf(on)}`;
    const waiting = sql`p.answer IS NULL AND ${isOpen('a', calendar.now)}`;
    return {
      totals: await this.db
        .rows<ActivityTotal>(sql`SELECT v.name AS activity, count(DISTINCT a.member_id) AS members FROM ${AUTHORIZATION_TABLES}
        WHERE ${await this.authorizations.filter(actor, { ...narrowing, on })} GROUP BY v.id ORDER BY ${inNameOrder('v.name::text')}`),
      months: await this.db
        .rows<AnswerMonth>(sql`SELECT to_char(p.responded_on AT TIME ZONE ${calendar.zone}, 'YYYY-MM') AS month,
          count(*) FILTER (WHERE p.answer = 'Approved') AS approved, count(*) FILTER (WHERE p.answer = 'Denied') AS denied,
          round(percentile_cont(0.5) WITHIN GROUP (ORDER BY extract(epoch FROM p.responded_on - p.created)) / 8640) / 10 AS median_days
        FROM ${APPROVAL_TABLES} WHERE ${among} AND ${answered} GROUP BY 1 ORDER BY 1`),
      workload: await this.db.rows<Omit<Workload, 'approver'> & { id: number }>(sql`SELECT p.approver_id AS id,
          count(p.answer) AS answered, count(*) - count(p.answer) AS waiting
        FROM ${APPROVAL_TABLES} WHERE ${among} AND ${sql.or(answered, waiting)} GROUP BY p.approver_id ORDER BY count(*) DESC, p.approver_id LIMIT 12`),
    };
  }
}
