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
  inPhase,
  notEnded,
  notFound,
  Page,
  phaseSql,
  raise,
  Reach,
  type Sql,
  sql,
} from '@chancery/platform';
import { RbacAbilities } from '../rbac-abilities';
import { type EndedGrant, type GrantDetail, type GrantQuery } from './grant-shapes';

export const GRANT_TABLES = sql`member_roles g JOIN members m ON m.id = g.member_id LEFT JOIN roles r ON r.id = g.role_id
  LEFT JOIN branches b ON b.id = g.branch_id`;

export const roleHas = (condition: Sql) => sql`EXISTS (SELECT FROM role_permissions rp
  JOIN permissions p ON p.id = rp.permission_id WHERE rp.role_id = r.id AND p.deleted IS NULL AND ${condition})`;

export const SEE_GRANTS = [RbacAbilities.view, RbacAbilities.grant] as const;

export const grantReach = (actor: Actor): Reach => Reach.union(SEE_GRANTS.map((ability) => actor.reach(ability)));

const columns = (actor: Actor) => sql`g.public_id AS id, g.member_id, ${memberNameSql('g.member_id')} AS member,
  g.role_id, json_build_object('id', r.id, 'name', r.name) AS role, b.public_id AS branch_id,
  CASE WHEN b.id IS NOT NULL THEN json_build_object('id', b.public_id, 'name', b.name) END AS branch,
  g.start_on, g.expires_on, ${phaseSql('g', actor.calendar.now)} AS status, g.source_type,
  ${roleHas(sql`p.requires_warrant`)} AS needs_warrant, g.ended_at, ${memberNameSql('g.ended_by')} AS ended_by, g.end_reason`;

/** Members may always read their own grants. */
@Injectable()
@Contributes(DETAILS)
export class ReadGrants implements DetailExtension {
  readonly subject = 'member';

  constructor(private readonly db: Database) {}

  async list(actor: Actor, query: GrantQuery): Promise<Page<GrantDetail>> {
    const memberId = query.member_id && ((await findMember(this.db, query.member_id))?.id ?? -1);
    const own = memberId === actor.memberId;
    if (!own) actor.requireAny(SEE_GRANTS);
    const where = sql.and(
      sql`m.deleted IS NULL`,
      !own && grantReach(actor).sql('g.branch_id'),
      memberId && sql`g.member_id = ${memberId}`,
      query.role_id !== undefined && sql`g.role_id = ${query.role_id}`,
      query.status && inPhase('g', query.status, actor.calendar.now),
    );
    return Page.read(this.db, { select: columns(actor), from: GRANT_TABLES, where, order: sql`g.id DESC` }, query);
  }

  async detail(actor: Actor, publicId: string): Promise<GrantDetail> {
    const query = sql`SELECT ${columns(actor)}, g.branch_id AS place FROM ${GRANT_TABLES} WHERE g.public_id = ${publicId}`;
    const { place, ...grant } =
      (await this.db.first<GrantDetail & { place: number | null }>(query)) ?? raise(notFound('Grant'));
    if (grant.member_id !== actor.memberId) actor.requireAny(SEE_GRANTS, place);
    return grant;
  }

  async ended(actor: Actor, publicId: string): Promise<EndedGrant> {
    const grant = await this.detail(actor, publicId);
    const end = grant.expires_on! > actor.calendar.now ? grant.expires_on! : actor.calendar.now;
    const still_granted = await this.db.rows<GrantDetail>(sql`SELECT ${columns(actor)} FROM ${GRANT_TABLES}
      WHERE g.member_id = ${grant.member_id} AND g.role_id = ${grant.role_id} AND ${notEnded('g', end)}
        AND ${grantReach(actor).sql('g.branch_id')} ORDER BY g.id`);
    return { ...grant, still_granted };
  }

  extend(actor: Actor, member: DetailSubject) {
    const own = member.id === actor.memberId;
    return {
      actions: allowed({
        view_roles: own || !grantReach(actor).isEmpty,
        grant_role: actor.can(RbacAbilities.grant) && (member.id !== actor.personId || actor.isSuperUser),
        check_access: own || actor.can(RbacAbilities.check, member.branch_id),
      }),
    };
  }
}
