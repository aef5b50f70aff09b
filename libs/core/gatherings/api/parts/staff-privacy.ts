import { Injectable } from '@nestjs/common';
import { type Actor, AUDIT_GUARDS, type AuditGuard, type AuditMask, Contributes, sql } from '@chancery/platform';
import { GatheringAbilities } from '../gathering';

/** How to reach a gathering's staff is for those who run it, in the audit log too. */
@Injectable()
@Contributes(AUDIT_GUARDS)
export class StaffPrivacy implements AuditGuard {
  masks(actor: Actor): AuditMask[] {
    const keep = ['label', 'gathering_id', 'member_id', 'sca_name', 'role', 'is_steward', 'show_on_public_page'];
    return actor.can(GatheringAbilities.edit, null) ? [] : [{ where: sql`a.entity_type = 'gathering_staff'`, keep }];
  }
}
