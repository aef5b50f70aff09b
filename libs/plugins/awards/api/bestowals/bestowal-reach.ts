import { Injectable } from '@nestjs/common';
import { Actor, AUDIT_GUARDS, type AuditGuard, Contributes, sql, Sql } from '@chancery/platform';
import { AwardAbilities } from '../award-abilities';
import { RECOMMENDATION_TABLES } from '../recommendations/recommendation';
import { awardsOpenTo, decidable, notNaming, plannedForViewer } from '../recommendations/recommendation-reach';
import { BESTOWAL_TABLES } from './bestowal';

const { view, decide, herald } = AwardAbilities;

/** A super user is surprised like anyone else. */
const forAnother = (actor: Actor) =>
  sql.and(
    notNaming(actor.personId, sql`s.member_id`, sql`s.recipient_name`),
    actor.viewer && sql`s.id NOT IN (${plannedForViewer(actor)})`,
  );

const unspoiled = (actor: Actor) => sql`s.deleted IS NULL AND (s.status = 'given' OR ${forAnother(actor)})`;

const decides = (actor: Actor) => awardsOpenTo(actor, actor.reach(decide));

/** A restricted level stays closed to a herald until the award is on an agenda. */
const heralds = (actor: Actor) =>
  sql.or(
    awardsOpenTo(actor, actor.reach(herald)),
    sql`${actor.reach(herald).sql('w.branch_id')} AND s.gathering_id IS NOT NULL`,
  );

/** The bestowals, in `BESTOWAL_TABLES`, that the actor may know of. */
export const visible = (actor: Actor): Sql =>
  sql.and(unspoiled(actor), sql.or(awardsOpenTo(actor, actor.reach(view)), decides(actor), heralds(actor)));

/** Those whose words the actor reads, and which they arrange and record at court. */
export const arrangeable = (actor: Actor): Sql => sql.and(unspoiled(actor), sql.or(decides(actor), heralds(actor)));

const decidedBy = (actor: Actor) => sql.and(decides(actor), forAnother(actor));

/** Those that the actor schedules and cancels, and whose Crown's notes they read. Never their own. */
export const schedulable = (actor: Actor): Sql => sql.and(sql`s.deleted IS NULL`, decidedBy(actor));

/** Those that the actor may correct or delete. Once it is given, a super user may do that to their own. */
export const correctable = (actor: Actor): Sql => (actor.isSuperUser ? unspoiled(actor) : schedulable(actor));

/** A bestowal's entries hold the Crown's notes, so they are only for those who read these. */
@Injectable()
@Contributes(AUDIT_GUARDS)
export class BestowalSecrecy implements AuditGuard {
  hides(actor: Actor): Sql {
    const closed = (table: string) =>
      sql`a.entity_type = ${table} AND NOT EXISTS (SELECT FROM ${RECOMMENDATION_TABLES}
        WHERE r.id = (SELECT recommendation_id FROM ${sql.identifier(table)} WHERE id = a.entity_id) AND ${decidable(actor)})`;
    return sql.or(
      sql`a.entity_type = 'awards_bestowals'
        AND NOT EXISTS (SELECT FROM ${BESTOWAL_TABLES} WHERE s.id = a.entity_id AND ${decidedBy(actor)})`,
      // The places in an agenda would count what the reader may not see. A bestowal's own entries name its court.
      sql`a.entity_type = 'awards_agenda_items'`,
      closed('awards_verdicts'),
      closed('awards_feedback'),
    );
  }
}
