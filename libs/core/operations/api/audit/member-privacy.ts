import { Injectable } from '@nestjs/common';
import { ADULT_FIELDS, MemberAbilities } from '@chancery/members/api';
import { type Actor, AUDIT_GUARDS, type AuditGuard, type AuditMask, Contributes, sql } from '@chancery/platform';

/** An allow-list, so that a field added to members later is private until someone says otherwise. */
const OPEN_FIELDS = ['label', ...ADULT_FIELDS.officers];

/** Records that hold nothing but a member's private affairs, and whose entries name no branch. */
const PRIVATE_RECORDS = ['warrant_bars', 'membership_cards', 'registrations', 'mailed_tokens', 'sign_ins', 'notes'];

@Injectable()
@Contributes(AUDIT_GUARDS)
export class MemberPrivacy implements AuditGuard {
  masks(actor: Actor): AuditMask[] {
    const reach = actor.reach(MemberAbilities.viewPrivate);
    if (reach.everywhere) return [];
    const outOfReach = sql`NOT EXISTS (SELECT FROM members m WHERE m.id = a.entity_id AND ${reach.sql('m.branch_id')})`;
    const holderOutOfReach = sql`NOT EXISTS (SELECT FROM warrants w JOIN members m ON m.id = w.member_id
      WHERE w.id = a.entity_id AND ${reach.sql('m.branch_id')})`;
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
