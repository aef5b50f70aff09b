import { Injectable } from '@nestjs/common';
import { hasMembers } from '@chancery/members/api';
import {
  Actor,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  Contributes,
  count,
  Database,
  FIRST_STEPS,
  type FirstStep,
  Settings,
  sql,
  type StepSource,
} from '@chancery/platform';
import { MemberAccess, REQUIRE_WARRANTS } from '@chancery/rbac/api';
import { APPROVALS_REQUIRED, WarrantAbilities } from '@chancery/warrants/api';

export const hasWarranted = (db: Database) => db.exists(sql`warrants WHERE decision = 'Approved'`);

/** What a new kingdom still lacks, in the order in which to add it. */
@Contributes(FIRST_STEPS)
@Injectable()
@Contributes(ATTENTION)
export class FirstSteps implements AttentionSource, StepSource {
  private knownSigners: number[] = [];

  constructor(
    private readonly db: Database,
    private readonly access: MemberAccess,
    private readonly settings: Settings,
  ) {}

  async steps(): Promise<FirstStep[]> {
    const branches = await this.db.prepared.exists(sql`branches`);
    return [
      {
        order: 10,
        title: 'Bring in your branches',
        detail: 'From a spreadsheet with each one’s name, type and parent. Or add them one by one, under Branches.',
        done: branches,
        action: { label: 'Import branches', page: '/imports?tab=branches' },
      },
      {
        order: 20,
        title: 'Bring in your members',
        detail: 'From a spreadsheet. Members can also join by themselves, or be added one by one.',
        done: await hasMembers(this.db),
        action: branches ? { label: 'Import members', page: '/imports?tab=members' } : undefined,
      },
    ];
  }

  async attention(actor: Actor): Promise<AttentionItem[]> {
    if (!actor.isSuperUser) return [];
    // Until then the checklist says the same.
    const settled = await hasWarranted(this.db);
    const step = (title: string, detail: string, path: string): AttentionItem[] => [
      { kind: 'act', title, detail, path, inInbox: !settled },
    ];
    if (!(await this.db.prepared.exists(sql`branches`))) {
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
    if (!(await hasMembers(this.db))) {
      return step(
        'Bring in your members',
        'Import a spreadsheet. Members can also register themselves, or be added one by one.',
        '/imports',
      );
    }
    const needed = this.settings.get(APPROVALS_REQUIRED);
    const signers = await this.countSigners(actor, needed);
    const enforcement: AttentionItem = {
      kind: 'warn',
      title: 'Warrants are not enforced',
      detail: 'Roles give their power without one.',
      path: '/settings/warrants-and-power',
    };
    const detail = `A roster needs ${count(needed, 'signature')}, and only ${count(signers, 'person', 'people')} can sign. Grant someone the role Roster Signer.`;
    return [
      ...(signers < needed ? step('Name your roster signers', detail, '/grants') : []),
      ...(this.settings.get(REQUIRE_WARRANTS) ? [] : [enforcement]),
    ];
  }

  /** Those who were found last time are asked first. While they can all still sign, nobody else need be looked for. */
  private async countSigners({ calendar }: Actor, enough: number): Promise<number> {
    const signs = async (id: number) =>
      new Actor({ kind: 'member', id, name: '' }, await this.access.holdingsOf(id, calendar), calendar).can(
        WarrantAbilities.approve,
      );
    const still = await Promise.all(this.knownSigners.map(signs));
    if (still.filter(Boolean).length >= enough) return enough;
    const found = await this.access.holdersOf(this.db, WarrantAbilities.approve, undefined, calendar, enough);
    this.knownSigners = found.slice(0, enough).map(({ member }) => member.id);
    return found.length;
  }
}
