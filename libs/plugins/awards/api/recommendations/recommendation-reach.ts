import { Injectable } from '@nestjs/common';
import { namesEverSql } from '@chancery/members/api';
import {
  type Actor,
  AUDIT_GUARDS,
  type AuditGuard,
  type AuditMask,
  Contributes,
  Reach,
  type Sql,
  sql,
  unique,
} from '@chancery/platform';
import { AwardAbilities, SEE_RECOMMENDATIONS } from '../award-abilities';
import { RECOMMENDATION_TABLES } from './recommendation';

export const RECOMMENDATIONS_GRID = 'Recommendations.index.main';
export const BESTOWALS_GRID = 'Bestowals.index.main';
export const NOTE_TYPE = 'recommendation';

export const unspaced = (name: Sql) => sql`translate(fold_name(${name}), U&' \\0009\\00A0-', '')`;

/** Whether a member id and a name are someone else's than this person's. A name that they have or had counts as them. */
export function notNaming(personId: number | null, memberId: Sql, name: Sql): Sql {
  if (personId === null) return sql`TRUE`;
  return sql`(${memberId} IS DISTINCT FROM ${personId}
    AND ${unspaced(name)} NOT IN (SELECT ${unspaced(sql`name`)} FROM (${namesEverSql(personId)}) borne))`;
}

/** The open bestowals of a super user who is seeing the app as this actor does. Only their name is known here. */
export const plannedForViewer = ({ viewer }: Actor): Sql =>
  sql`SELECT plan.id FROM awards_bestowals plan LEFT JOIN members whom ON whom.id = plan.member_id
    WHERE plan.status <> 'given' AND ${unspaced(sql`COALESCE(whom.sca_name, plan.recipient_name)`)} = ${unspaced(sql`${viewer}`)}`;

/** The recommendations whose state would tell the actor of an award that someone else has planned for them. */
const spoilers = ({
  personId,
}: Actor): Sql => sql`SELECT told.id FROM awards_bestowals plan JOIN awards_recommendations told ON told.bestowal_id = plan.id
  WHERE plan.status = 'open' AND plan.created_by IS DISTINCT FROM ${personId} AND NOT ${notNaming(personId, sql`plan.member_id`, sql`plan.recipient_name`)}`;

/**
 * Whether recommendation `r` is about anyone but the actor. A token counts as its issuer. A super user sees their own,
 * except while it has an open bestowal.
 */
export const notAbout = (actor: Actor): Sql =>
  sql.and(
    actor.isSuperUser
      ? sql`r.id NOT IN (${spoilers(actor)})`
      : notNaming(actor.personId, sql`r.member_id`, sql`r.nominee_name`),
    actor.viewer && sql`COALESCE(r.bestowal_id, 0) NOT IN (${plannedForViewer(actor)})`,
  );

function levelOpenTo(actor: Actor): Sql {
  if (actor.isSuperUser) return sql`TRUE`;
  const held = unique(actor.holdings.map(({ permission }) => permission.id)).map(
    (permissionId) =>
      sql`${permissionId} = ANY(l.permission_ids) AND ${actor.reach({ permissionId, label: '' }).sql('w.branch_id')}`,
  );
  return sql.or(sql`cardinality(l.permission_ids) = 0`, ...held);
}

/** The awards, in `AWARD_TABLES`, whose recommendations are open to the actor within this reach. */
export const awardsOpenTo = (actor: Actor, reach: Reach): Sql => sql.and(reach.sql('w.branch_id'), levelOpenTo(actor));

const within = (actor: Actor, reach: Reach) =>
  sql.and(sql`r.deleted IS NULL`, awardsOpenTo(actor, reach), notAbout(actor));

/** The recommendations, in `RECOMMENDATION_TABLES`, that the actor may read: by the award's branch and level. */
export const readable = (actor: Actor): Sql =>
  within(actor, Reach.union(SEE_RECOMMENDATIONS.map((ability) => actor.reach(ability))));

export const decidable = (actor: Actor): Sql => within(actor, actor.reach(AwardAbilities.decide));

/** The audit log tells a reader nothing of a recommendation that they could not open. */
@Injectable()
@Contributes(AUDIT_GUARDS)
export class RecommendationSecrecy implements AuditGuard {
  masks(actor: Actor): AuditMask[] {
    if (actor.isSuperUser) return [];
    const copied = sql`a.entity_id IN (SELECT id FROM awards_recommendations WHERE contact_copied)`;
    const where = sql`a.entity_type = 'awards_recommendations' AND a.action = 'created' AND ${copied}`;
    return [{ where, keep: ['label', 'award_id', 'member_id', 'nominee_name', 'requester_name', 'reason', 'state'] }];
  }

  hides(actor: Actor): Sql {
    if (actor.isSuperUser)
      return sql`a.entity_type = 'awards_recommendations' AND a.entity_id IN (${spoilers(actor)})
        OR a.entity_type = 'notes' AND a.entity_id IN (SELECT id FROM notes WHERE subject_type = ${NOTE_TYPE} AND subject_id IN (${spoilers(actor)}))`;
    const closed = (id: Sql) =>
      sql`NOT EXISTS (SELECT FROM ${RECOMMENDATION_TABLES} WHERE r.id = ${id} AND ${readable(actor)})`;
    return sql.or(
      sql`a.entity_type = 'awards_recommendations' AND ${closed(sql`a.entity_id`)}`,
      sql`a.entity_type = 'notes' AND EXISTS (SELECT FROM notes n WHERE n.id = a.entity_id AND n.subject_type = ${NOTE_TYPE} AND ${closed(sql`n.subject_id`)})`,
      // A saved view records its search, which may be a nominee's name.
      sql`a.entity_type = 'grid_views' AND NOT EXISTS (SELECT FROM grid_views v WHERE v.id = a.entity_id AND v.grid_key NOT IN (${RECOMMENDATIONS_GRID}, ${BESTOWALS_GRID}))`,
    );
  }
}
