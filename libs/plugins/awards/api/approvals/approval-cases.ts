import { Injectable } from '@nestjs/common';
import { namesEverSql } from '@chancery/members/api';
import { Actor, Calendar, conflict, groupBy, Reader, Sql, sql, Transaction, unique } from '@chancery/platform';
import { AwardAbilities } from '../award-abilities';
import { decidable } from '../recommendations/recommendation-reach';
import { answers, Bestowing, subjectOf } from '../bestowals/bestowing';
import { alikeKey, NOMINEE, Recommendation, RECOMMENDATION_TABLES } from '../recommendations/recommendation';
import { unspaced } from '../recommendations/recommendation-reach';
import { ApprovalStep, Verdict } from './approval-step';
import { Approvers, type StaffedStep } from './approvers';
import { progressOf, type StepProgress } from './progress';

export interface Nomination extends Recommendation {
  award_name: string;
  nominee: string;
  likeness: string;
  /** Members among the approvers whom it names. */
  nominee_ids: number[];
}

/** The undecided recommendations of one person for one award, which are approved together. */
export interface ApprovalCase {
  recommendations: Nomination[];
  verdicts: Verdict[];
  steps: StepProgress[];
  /** The first step that is not passed. */
  current?: StepProgress;
}

@Injectable()
export class ApprovalCases {
  constructor(
    private readonly approvers: Approvers,
    private readonly bestowing: Bestowing,
  ) {}

  /** The cases that have a recommendation, in `RECOMMENDATION_TABLES`, that meets the condition. */
  async where(reader: Reader, calendar: Calendar, condition: Sql, known?: StaffedStep[]): Promise<ApprovalCase[]> {
    const steps = known ?? (await this.approvers.steps(reader, calendar));
    if (!steps.length) return [];
    const stepsOf = groupBy(steps, ({ award_id }) => award_id);
    const undecided = sql`r.award_id = ANY(${[...stepsOf.keys()]}) AND r.state = ANY(${this.bestowing.stages.pending})
      AND r.bestowal_id IS NULL AND r.group_id IS NULL AND r.deleted IS NULL
      AND NOT EXISTS (SELECT FROM awards_bestowals plan WHERE plan.status = 'open' AND ${answers('plan', 'r')})`;
    const names = unique(steps.flatMap(({ approverIds }) => approverIds)).map(
      (id) => sql`UNION ALL SELECT ${id}::int, name FROM (${namesEverSql(id)}) ever`,
    );
    const nominations = await reader.rows<Nomination>(sql`WITH borne AS MATERIALIZED
        (SELECT id, ${unspaced(sql`name`)} AS name FROM (SELECT 0 AS id, NULL AS name ${sql.join(names, ' ')}) names)
      SELECT r.*, w.name AS award_name, ${NOMINEE} AS nominee, ${alikeKey('r')} AS likeness,
        array_remove(ARRAY(SELECT id FROM borne WHERE name = ${unspaced(sql`r.nominee_name`)}) || r.member_id, NULL) AS nominee_ids
      FROM ${RECOMMENDATION_TABLES} WHERE ${undecided}
        AND ${alikeKey('r')} IN (SELECT ${alikeKey('r')} FROM ${RECOMMENDATION_TABLES} WHERE ${undecided} AND ${condition}) ORDER BY r.id`);
    const all = await reader.findAll(Verdict, { recommendation_id: nominations.map(({ id }) => id) });
    const verdictsOf = groupBy(all, ({ recommendation_id }) => recommendation_id);
    return [...groupBy(nominations, ({ likeness }) => likeness).values()].map((recommendations) => {
      const verdicts = recommendations.flatMap(({ id }) => verdictsOf.get(id) ?? []);
      const nominees = recommendations.flatMap(({ nominee_ids }) => nominee_ids);
      const progress = progressOf(stepsOf.get(recommendations[0]!.award_id)!, verdicts, nominees);
      return {
        recommendations,
        verdicts,
        steps: progress,
        current: progress.find(({ status }) => status !== 'passed'),
      };
    });
  }

  /** Those that wait for the actor's answer. */
  async awaiting(reader: Reader, { agentId, calendar }: Actor, condition = sql`TRUE`): Promise<ApprovalCase[]> {
    if (agentId === null) return [];
    const all = await this.approvers.steps(reader, calendar);
    const theirs = all.filter(({ approverIds }) => approverIds.includes(agentId)).map(({ award_id }) => award_id);
    const cases = await this.where(
      reader,
      calendar,
      condition,
      all.filter(({ award_id }) => theirs.includes(award_id)),
    );
    return cases.filter(({ current }) => current?.awaitedIds.includes(agentId));
  }

  /** Those that the actor decides and that nobody is left to approve, since a step was removed or its last approver left. */
  async stranded(reader: Reader, actor: Actor): Promise<ApprovalCase[]> {
    if (!actor.can(AwardAbilities.decide)) return [];
    const answered = sql`${decidable(actor)} AND EXISTS (SELECT FROM awards_verdicts v WHERE v.recommendation_id = r.id)`;
    return (await this.where(reader, actor.calendar, answered)).filter(({ current }) => !current);
  }

  /** An award with steps gets its bestowal from them. A recommendation may still join one that exists. */
  async requireApproved(tx: Transaction, recommendation: Recommendation): Promise<void> {
    const { id, award_id, bestowal_id } = recommendation;
    if (
      bestowal_id ||
      !(await tx.find(ApprovalStep, { award_id })) ||
      (await this.bestowing.alike(tx, subjectOf(recommendation)))
    )
      return;
    const [own] = await this.where(tx, tx.calendar, sql`r.id = ${id}`);
    if (own && !own.current) return;
    const waits = own?.current
      ? `It is at the step “${own.current.step.label}”.`
      : 'Return it to the first state to begin them.';
    throw conflict(
      'APPROVAL_PENDING',
      `This award has approval steps, and the last of them makes its bestowal. ${waits}`,
    );
  }
}
