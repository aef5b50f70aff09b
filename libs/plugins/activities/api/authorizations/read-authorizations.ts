import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { actsFor, actsForSql, countedOnSql, findMember, inGoodStandingSql, memberNameSql } from '@chancery/members/api';
import {
  type Actor,
  conflict,
  Database,
  forbidden,
  hashToken,
  inNameOrder,
  notEnded,
  notFound,
  Page,
  pick,
  raise,
  Reach,
  sql,
  type Sql,
} from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import {
  APPROVAL_TABLES,
  approvalStatusSql,
  AUTHORIZATION_TABLES,
  authorizationStatusSql,
  isInForce,
  isOpen,
} from './authorization';
import type { ApprovalDetail, ApprovalQuery, AuthorizationDetail, AuthorizationQuery } from './authorization-shapes';
import { Tallies } from './tallies';

const { view, revoke, requestForOthers, manageQueues } = ActivityAbilities;
export const SEE_AUTHORIZATIONS = [view, revoke, requestForOthers, manageQueues] as const;

export const authorizationReach = (actor: Actor): Reach =>
  Reach.union(SEE_AUTHORIZATIONS.map((ability) => actor.reach(ability)));

/** For each action, the authorizations on which the actor may take it. */
export function authorizationActions(actor: Actor): Record<string, Sql> {
  const { now } = actor.calendar;
  const asker = sql.or(actsForSql(actor, 'm'), actor.reach(requestForOthers).sql('m.branch_id'));
  return {
    retract: sql`${isOpen('a', now)} AND ${asker}`,
    renew: sql`${isInForce('a', now)} AND ${asker} AND a.ended_as IS NULL AND v.deleted IS NULL
      AND ${inGoodStandingSql('m', actor.calendar)} AND NOT EXISTS (SELECT FROM activities_authorizations again
      WHERE (again.member_id, again.activity_id) = (a.member_id, a.activity_id) AND ${isOpen('again', now)})`,
    revoke: sql`a.decision = 'Approved' AND ${notEnded('a', now)} AND ${actor.reach(revoke).sql('m.branch_id')}`,
  };
}

/** `AUTHORIZATION_TABLES`, an activity at a time in the order of their names, so that a page reads no further than it must. */
const BY_ACTIVITY = sql`(SELECT id, ${inNameOrder('name::text')} AS title FROM activities_activities ORDER BY title) listed
  JOIN activities_activities v ON v.id = listed.id
  CROSS JOIN LATERAL (SELECT * FROM activities_authorizations WHERE activity_id = listed.id OFFSET 0) a
  JOIN members m ON m.id = a.member_id`;

function columns(actor: Actor): Sql {
  const { now } = actor.calendar;
  const actions = Object.entries(authorizationActions(actor)).map(
    ([name, when]) => sql`CASE WHEN ${when} THEN ${name}::text END`,
  );
  return sql`a.public_id AS id, ${authorizationStatusSql('a', now)} AS status, a.member_id, ${memberNameSql('m.id')} AS member,
    ${inGoodStandingSql('m', actor.calendar)} AS in_good_standing,
    (SELECT name FROM branches WHERE id = m.branch_id) AS branch_name, v.public_id AS activity_id,
    json_build_object('id', v.public_id, 'name', v.name) AS activity, a.is_renewal, a.approval_mode, a.approvals_required,
    (SELECT count(*) FROM activities_approvals WHERE authorization_id = a.id AND answer = 'Approved') AS approval_count,
    (SELECT json_build_object('id', id, 'name', name) FROM roles WHERE id = a.role_id AND deleted IS NULL) AS role,
    (SELECT json_build_object('id', public_id, 'name', name) FROM branches WHERE id = a.branch_id) AS role_branch,
    a.created AS requested_on, CASE WHEN a.decision = 'Approved' THEN a.start_on END AS start_on,
    CASE WHEN a.decision = 'Approved' THEN a.expires_on END AS expires_on, a.end_reason,
    ARRAY(SELECT json_build_object('id', p.public_id, 'approver_id', p.approver_id, 'approver', ${memberNameSql('p.approver_id')},
        'status', ${approvalStatusSql(now)}, 'requested_on', p.created, 'responded_on', p.responded_on, 'notes', p.notes)
      FROM activities_approvals p WHERE p.authorization_id = a.id ORDER BY p.id) AS approvals,
    array_remove(ARRAY[${sql.join(actions)}], NULL) AS actions`;
}

function approvalOf(authorization: AuthorizationDetail, id: string): ApprovalDetail {
  const { approval_mode, approval_count, approvals_required } = authorization;
  const approval = authorization.approvals.find((one) => one.id === id)!;
  const needs_next_approver =
    approval.status === 'Pending' && approval_mode === 'sequential' && approval_count + 1 < approvals_required;
  return { ...approval, authorization_id: authorization.id, authorization, needs_next_approver };
}

/** An authorization belongs to its member's home branch. The member, their guardian and its approvers may read it too. */
@Injectable()
export class ReadAuthorizations {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly tallies: Tallies,
  ) {}

  async list(actor: Actor, query: AuthorizationQuery): Promise<Page<AuthorizationDetail>> {
    const byActivity = query.on && !query.member_id && !query.activity_id;
    const activity = byActivity ? sql`listed.title` : inNameOrder('v.name::text');
    const order = query.on ? sql`${activity}, ${inNameOrder('m.sca_name')}, a.id` : sql`a.id DESC`;
    const from = byActivity ? BY_ACTIVITY : AUTHORIZATION_TABLES;
    const where = await this.filter(actor, query);
    const count = () => this.db.count(sql`${AUTHORIZATION_TABLES} WHERE ${where}`);
    const asked = ['list', pick(query, ['activity_id', 'branch_id', 'status', 'on'])];
    const total = query.member_id ? count : () => this.tallies.of(actor, authorizationReach(actor), asked, count);
    return Page.read(this.db, { select: columns(actor), from, where, order, total }, query);
  }

  /** The query as a condition on `AUTHORIZATION_TABLES`, within the actor's reach. */
  async filter(actor: Actor, query: AuthorizationQuery): Promise<Sql> {
    const { calendar } = actor;
    const member = query.member_id ? await findMember(this.db, query.member_id) : undefined;
    const own = member !== undefined && actsFor(actor, member);
    if (!own) actor.requireAny(SEE_AUTHORIZATIONS);
    const tree = await this.trees.get();
    const day =
      query.on && (query.on === calendar.today ? calendar.now : new Date(calendar.endOf(query.on).getTime() - 1));
    return sql.and(
      sql`m.deleted IS NULL`,
      !own && authorizationReach(actor).sql('m.branch_id'),
      query.member_id && sql`a.member_id = ${member?.id ?? 0}`,
      query.activity_id && sql`v.public_id = ${query.activity_id}`,
      query.branch_id && Reach.of(tree.subtree(tree.byPublicId(query.branch_id)?.id ?? 0)).sql('m.branch_id'),
      query.status && sql`${authorizationStatusSql('a', calendar.now)} = ${query.status}`,
      day && sql`${isInForce('a', day)} AND ${countedOnSql('m', query.on, calendar)}`,
    );
  }

  detail(actor: Actor, publicId: string): Promise<AuthorizationDetail> {
    return this.one(actor, sql`a.public_id = ${publicId}`, 'Authorization');
  }

  async approval(actor: Actor, publicId: string): Promise<ApprovalDetail> {
    const owning = sql`a.id = (SELECT authorization_id FROM activities_approvals WHERE public_id = ${publicId})`;
    return approvalOf(await this.one(actor, owning, 'Approval'), publicId);
  }

  /** The actor's own queue, the longest waiting first. */
  async queue(actor: Actor, query: ApprovalQuery): Promise<Page<ApprovalDetail>> {
    const { status = 'Pending' } = query;
    const statuses = status === 'Answered' ? ['Approved', 'Denied', 'Forwarded'] : [status];
    const { now } = actor.calendar;
    // Spelt this way, an index finds the few that wait among an approver's years of answers.
    const inStatus =
      status === 'Pending'
        ? sql`p.answer IS NULL AND ${isOpen('a', now)}`
        : sql`${approvalStatusSql(now)} = ANY(${statuses})`;
    const where = sql`p.approver_id = ${actor.agentId} AND m.deleted IS NULL AND ${inStatus}`;
    const select = sql`${columns(actor)}, p.public_id AS approval_id`;
    const order = sql.raw(status === 'Pending' ? 'p.created, p.id' : 'p.responded_on DESC NULLS LAST, p.id DESC');
    const page = await Page.read<AuthorizationDetail & { approval_id: string }>(
      this.db.prepared,
      { select, from: APPROVAL_TABLES, where, order },
      query,
    );
    return page.map(({ approval_id, ...authorization }) => approvalOf(authorization, approval_id));
  }

  /** Changes nothing, so a mail scanner that follows the link does no harm. */
  async openLink(actor: Actor, token: string): Promise<ApprovalDetail> {
    const [id] = await this.db.column<string>(sql`SELECT public_id FROM activities_approvals
      WHERE approver_id = ${actor.agentId} AND ${hashToken(token)} IN (token_hash, reminder_token_hash)`);
    if (!id)
      throw forbidden(
        'This link is incomplete, or was sent to someone else. Sign in as the approver whom it was sent to.',
      );
    const approval = await this.approval(actor, id);
    return approval.status === 'Pending'
      ? approval
      : raise(conflict('LINK_USED', 'This link has been used, or the request is no longer open.'));
  }

  private async one(actor: Actor, condition: Sql, what: string): Promise<AuthorizationDetail> {
    const { place, involved, ...authorization } =
      (await this.db.first<
        AuthorizationDetail & { place: number | null; involved: boolean }
      >(sql`SELECT ${columns(actor)},
        m.branch_id AS place, ${actsForSql(actor, 'm')} AS involved FROM ${AUTHORIZATION_TABLES} WHERE ${condition}`)) ??
      raise(notFound(what));
    if (!involved && !authorization.approvals.some(({ approver_id }) => approver_id === actor.agentId))
      actor.requireAny(SEE_AUTHORIZATIONS, place);
    return authorization;
  }
}
