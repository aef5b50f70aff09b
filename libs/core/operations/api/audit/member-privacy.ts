import { Injectable } from '@nestjs/common';
import { ADULT_FIELDS, MemberAbilities, seesPrivateSql } from '@chancery/members/api';
import {
  type Actor,
  AUDIT_GUARDS,
  type AuditGuard,
  type AuditMask,
  Contributes,
  sql,
  type Sql,
} from '@chancery/platform';

/** An allow-list, so that a field added to members later is private until someone says otherwise. */
const OPEN_FIELDS = ['label', ...ADULT_FIELDS.officers];

/** Records that hold nothing but a member's private affairs, and whose entries name no branch. */
const PRIVATE_RECORDS = ['warrant_bars', 'membership_cards', 'registrations', 'mailed_tokens', 'sign_ins', 'notes'];

/** That one of these happened tells of the member's age. */
const OF_MINORS = ['aged up', 'guardian changed', 'consent given', 'consent withdrawn'];

const hidden = (actor: Actor, memberId: Sql) =>
  sql`NOT EXISTS (SELECT FROM members m WHERE m.id = ${memberId} AND ${seesPrivateSql(actor, 'm')})`;

@Injectable()
@Contributes(AUDIT_GUARDS)
export class MemberPrivacy implements AuditGuard {
  hides(actor: Actor): Sql | false {
    if (actor.reach(MemberAbilities.viewPrivate).everywhere) return false;
    return sql`a.entity_type = 'members' AND ${hidden(actor, sql`a.entity_id`)}
      AND (a.action = ANY(${OF_MINORS}) OR 'aged_up' IN (a.before ->> 'account_status', a.after ->> 'account_status'))`;
  }

  masks(actor: Actor): AuditMask[] {
    const reach = actor.reach(MemberAbilities.viewPrivate);
    if (reach.everywhere) return [];
    // Not one's own by right: the log also holds the fields that are for officers only.
    const outOfReach = sql`NOT EXISTS (SELECT FROM members m WHERE m.id = a.entity_id AND ${reach.sql('m.branch_id')})`;
    const holderOutOfReach = hidden(actor, sql`(SELECT member_id FROM warrants WHERE id = a.entity_id)`);
    return [
      // Why a warrant was declined can tell of its holder's age or membership.
      {
        where: sql`a.entity_type = 'warrants' AND a.action = 'declined' AND ${holderOutOfReach}`,
        keep: ['label', 'decision'],
      },
      { where: sql`a.entity_type = 'members' AND ${outOfReach}`, keep: OPEN_FIELDS },
      { where: sql`a.entity_type = ANY(${PRIVATE_RECORDS})`, keep: [] },
    ];
  }
}
