import { Injectable } from '@nestjs/common';
import { findMember, memberNameSql } from '@chancery/members/api';
import {
  type Actor,
  allowed,
  Contributes,
  Database,
  type DetailExtension,
  DETAILS,
  type DetailSubject,
  notEnded,
  notFound,
  Page,
  raise,
  Reach,
  type Reader,
  type Sql,
  sql,
} from '@chancery/platform';
import { type Backing, type BackingSource, WARRANT_BACKING } from '@chancery/rbac/api';
import { shownEndReasonSql, shownStatusSql } from './shown-warrant';
import { subjectFields } from './subject-name';
import { SEE_ROSTERS, WarrantAbilities } from './warrant-settings';
import type { WarrantDetail, WarrantQuery } from './warrant-shapes';
import { type SubjectKind, WarrantSubjects } from './warrant-subjects';

// Left joins, though each always finds its row: PostgreSQL leaves those out of a count.
export const WARRANT_TABLES = sql`warrants w LEFT JOIN members m ON m.id = w.member_id
  LEFT JOIN warrant_rosters r ON r.id = w.warrant_roster_id LEFT JOIN branches b ON b.id = w.branch_id`;

export const rosterReach = (actor: Actor): Reach => Reach.union(SEE_ROSTERS.map((ability) => actor.reach(ability)));

/** For each action, the warrants on which the actor may take it. */
export function warrantActions(actor: Actor): Record<string, Sql> {
  const within = (ability: keyof typeof WarrantAbilities) => actor.reach(WarrantAbilities[ability]).sql('w.branch_id');
  return {
    decline: sql`w.decision = 'Pending' AND ${within('approve')}`,
    cancel: sql`CASE w.decision WHEN 'Pending' THEN ${sql.or(within('cancel'), within('request'))}
      WHEN 'Approved' THEN ${notEnded('w', actor.calendar.now)} AND ${within('cancel')} ELSE FALSE END`,
  };
}

function columns(actor: Actor, kinds: SubjectKind[]): Sql {
  const actions = Object.entries(warrantActions(actor)).map(
    ([name, when]) => sql`CASE WHEN ${when} THEN ${name}::text END`,
  );
  return sql`w.public_id AS id, w.name, ${shownStatusSql(actor)} AS status,
    w.member_id, ${memberNameSql('w.member_id')} AS member, b.public_id AS branch_id,
    CASE WHEN b.id IS NOT NULL THEN json_build_object('id', b.public_id, 'name', b.name) END AS branch,
    r.public_id AS warrant_roster_id, (SELECT public_id FROM warrant_periods WHERE id = w.warrant_period_id) AS warrant_period_id,
    ${subjectFields(kinds)},
    w.start_on, w.expires_on, w.approved_on, w.ended_at, ${memberNameSql('w.ended_by')} AS ended_by,
    ${shownEndReasonSql(actor)} AS end_reason,
    array_remove(ARRAY[${sql.join(actions)}], NULL) AS actions`;
}

/** Members may always read their own warrants. */
@Injectable()
@Contributes(DETAILS)
@Contributes(WARRANT_BACKING)
export class ReadWarrants implements DetailExtension, BackingSource {
  readonly subject = 'member';

  constructor(
    private readonly db: Database,
    private readonly subjects: WarrantSubjects,
  ) {}

  async list(actor: Actor, query: WarrantQuery): Promise<Page<WarrantDetail>> {
    const memberId = query.member_id && ((await findMember(this.db, query.member_id))?.id ?? -1);
    const where = sql.and(
      memberId !== actor.memberId && actor.require(WarrantAbilities.view).sql('w.branch_id'),
      memberId && sql`w.member_id = ${memberId}`,
      query.status && sql`${shownStatusSql(actor)} = ${query.status}`,
    );
    return Page.read(
      this.db,
      { select: columns(actor, this.subjects.allKinds), from: WARRANT_TABLES, where, order: sql`w.id DESC` },
      query,
    );
  }

  async detail(actor: Actor, publicId: string): Promise<WarrantDetail> {
    const query = sql`SELECT member_id, branch_id FROM warrants WHERE public_id = ${publicId}`;
    const { member_id, branch_id } =
      (await this.db.first<{ member_id: number; branch_id: number | null }>(query)) ?? raise(notFound('Warrant'));
    if (member_id !== actor.memberId) actor.requireAny([...SEE_ROSTERS, WarrantAbilities.cancel], branch_id);
    return (await this.where(actor, sql`w.public_id = ${publicId}`))[0]!;
  }

  /** The caller supplies the reach. */
  where(actor: Actor, condition: Sql): Promise<WarrantDetail[]> {
    return this.db.rows(
      sql`SELECT ${columns(actor, this.subjects.allKinds)} FROM ${WARRANT_TABLES} WHERE ${condition} ORDER BY w.id`,
    );
  }

  backingOf(reader: Reader, memberIds: number[]): Promise<Backing[]> {
    return reader.rows(sql`SELECT w.member_id, w.subject_type, w.subject_id, w.start_on, w.expires_on,
        CASE WHEN w.decision = 'Pending' THEN GREATEST(1, r.approvals_required -
          (SELECT count(*) FROM warrant_roster_approvals WHERE warrant_roster_id = r.id)) END AS signatures_missing
      FROM warrants w JOIN warrant_rosters r ON r.id = w.warrant_roster_id
      WHERE w.member_id = ANY(${memberIds}) AND w.decision IN ('Pending', 'Approved')`);
  }

  extend(actor: Actor, member: DetailSubject) {
    return { actions: allowed({ view_warrants: member.id === actor.memberId || actor.can(WarrantAbilities.view) }) };
  }
}
