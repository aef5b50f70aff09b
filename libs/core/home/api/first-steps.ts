import { Injectable } from '@nestjs/common';
import {
  type Actor,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  Contributes,
  count,
  Database,
  Settings,
  sql,
} from '@chancery/platform';
import { MemberAccess, REQUIRE_WARRANTS } from '@chancery/rbac/api';
import { APPROVALS_REQUIRED, WarrantAbilities } from '@chancery/warrants/api';

/** What a new kingdom still lacks, in the order in which to add it. */
@Injectable()
@Contributes(ATTENTION)
export class FirstSteps implements AttentionSource {
  constructor(
    private readonly db: Database,
    private readonly access: MemberAccess,
    private readonly settings: Settings,
  ) {}

  async attention(actor: Actor): Promise<AttentionItem[]> {
    if (!actor.isSuperUser) return [];
    const step = (title: string, detail: string, path: string): AttentionItem[] => [
      { kind: 'act', title, detail, path },
    ];
    if (!(await this.db.exists(sql`branches`))) {
      return [
        ...step(
          'Add your branches',
          'Start with the kingdom itself. Everything else belongs to a branch.',
          '/branches',
        ),
        ...step(
          'Or import them',
          'A spreadsheet of branches, and then one of members, brings the whole kingdom in.',
          '/imports?tab=branches',
        ),
      ];
    }
    if (!(await this.db.exists(sql`members WHERE branch_id IS NOT NULL`))) {
      return step(
        'Bring in your members',
        'Import a spreadsheet. Members can also register themselves, or be added one by one.',
        '/imports',
      );
    }
    const needed = this.settings.get(APPROVALS_REQUIRED);
    const signers = (await this.access.holdersOf(this.db, WarrantAbilities.approve, undefined, actor.calendar, needed))
      .length;
    const enforcement: AttentionItem = {
      kind: 'warn',
      title: 'Warrants are not enforced',
      detail: `Roles give their power without one while ${REQUIRE_WARRANTS.name} is off.`,
      path: `/settings?search=${REQUIRE_WARRANTS.name}`,
    };
    const detail = `A roster needs ${count(needed, 'signature')}, and only ${count(signers, 'person', 'people')} can sign. Grant someone the role Roster Signer.`;
    return [
      ...(signers < needed ? step('Name your roster signers', detail, '/grants') : []),
      ...(this.settings.get(REQUIRE_WARRANTS) ? [] : [enforcement]),
    ];
  }
}
