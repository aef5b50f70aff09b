import { Injectable } from '@nestjs/common';
import { hasMembers } from '@chancery/members/api';
import {
  type Actor,
  Contributes,
  count,
  Database,
  FIRST_STEPS,
  type FirstStep,
  formatDay,
  lastDayOfTerm,
  Settings,
  sql,
  type StepSource,
} from '@chancery/platform';
import { MemberAccess, REQUIRE_WARRANTS, Role } from '@chancery/rbac/api';
import { Roster } from './rosters/roster';
import { APPROVALS_REQUIRED, WarrantAbilities } from './warrant-settings';

@Injectable()
@Contributes(FIRST_STEPS)
export class WarrantSteps implements StepSource {
  constructor(
    private readonly db: Database,
    private readonly access: MemberAccess,
    private readonly settings: Settings,
  ) {}

  async steps(actor: Actor): Promise<FirstStep[]> {
    if (!this.settings.get(REQUIRE_WARRANTS)) return [];
    return [await this.period(actor), ...(await this.signers(actor)), await this.signing()];
  }

  private async period({ calendar: { today } }: Actor): Promise<FirstStep> {
    const end_date = lastDayOfTerm(today, 12);
    return {
      order: 40,
      title: 'Add a warrant period',
      detail: `Every warrant is cut to one. Start with the year to ${formatDay(end_date)}. You can change it later.`,
      done: await this.db.exists(sql`warrant_periods`),
      action: {
        label: 'Add that year',
        post: '/warrant-periods',
        body: { name: 'The first year', start_date: today, end_date },
        done: 'The period is added.',
      },
    };
  }

  private async signers({ calendar }: Actor): Promise<FirstStep[]> {
    const needed = this.settings.get(APPROVALS_REQUIRED);
    const signers = (await this.access.holdersOf(this.db, WarrantAbilities.approve, undefined, calendar, needed)).map(
      ({ member }) => member,
    );
    const role = await this.db.find(Role, { starter_key: 'signer' });
    const outside = await this.db.first<{ id: number; sca_name: string }>(sql`SELECT id, sca_name FROM members m
      WHERE id = ANY(${signers.map(({ id }) => id)}) AND NOT EXISTS (SELECT FROM credentials WHERE member_id = m.id) ORDER BY id`);
    const grant = role
      ? {
          label: 'Make a signer',
          post: '/member-roles',
          body: { role_id: role.id },
          asksMember: true,
          done: 'They can now sign rosters.',
        }
      : { label: 'Grant a role', page: '/grants' };
    return [
      {
        order: 50,
        title: 'Name who signs warrants',
        detail: `A roster needs ${count(needed, 'signature')}, often the Crown’s, and ${count(signers.length, 'person', 'people')} can sign. Nobody signs their own warrant.`,
        done: signers.length >= needed,
        action: (await hasMembers(this.db)) ? grant : undefined,
      },
      {
        order: 55,
        title: 'Let the signers in',
        detail: outside
          ? `${outside.sca_name} has no password yet. A mailed link lets them choose one.`
          : 'Each is mailed a link to choose a password.',
        done: signers.length >= needed && !outside,
        action: outside && {
          label: 'Send the link',
          post: `/members/${outside.id}/invite`,
          done: `The link is on its way to ${outside.sca_name}.`,
        },
      },
    ];
  }

  private async signing(): Promise<FirstStep> {
    const roster = await this.db.find(Roster, { status: 'Pending' });
    return {
      order: 90,
      title: 'Sign the first warrant',
      detail: 'An appointment sends its warrant to the signers. With the last signature, the office’s powers begin.',
      done: await this.db.exists(sql`warrants WHERE decision = 'Approved'`),
      action: roster && { label: 'Open the roster', page: `/warrant-rosters/${roster.public_id}` },
    };
  }
}
