import { Injectable } from '@nestjs/common';
import { Member } from '@chancery/members/api';
import { byId, type Calendar, decide, type Reader, Settings, type Transaction, unique } from '@chancery/platform';
import { Catalogues, MemberAccess } from '@chancery/rbac/api';
import { Warrant } from '../warrant';
import { WarrantMail } from '../warrant-mail';
import { ALLOW_SELF_APPROVAL, WarrantAbilities } from '../warrant-settings';
import type { Roster } from './roster';

const MOST_LISTED = 20;

@Injectable()
export class RosterSigners {
  constructor(
    private readonly access: MemberAccess,
    private readonly catalogues: Catalogues,
    private readonly settings: Settings,
  ) {}

  /** Who can still sign a roster of these warrants. */
  async of(reader: Reader, pending: Warrant[], signedBy: number[], calendar: Calendar) {
    const roles = (await this.catalogues.get(reader)).rolesCarrying(WarrantAbilities.approve);
    const branches = unique(pending.map(({ branch_id }) => branch_id));
    const barred = new Set([
      ...signedBy,
      ...(this.settings.get(ALLOW_SELF_APPROVAL) ? [] : pending.map(({ member_id }) => member_id)),
    ]);
    return (await this.access.holdersOfRoles(reader, roles, calendar))
      .filter(
        ({ member, holdings }) =>
          !barred.has(member.id) &&
          branches.every((branch) => decide(holdings, WarrantAbilities.approve, branch, calendar).allowed),
      )
      .map(({ member }) => member);
  }

  /** Mails them all, but for whoever has just made the list. */
  async ask(tx: Transaction, roster: Roster, again = false): Promise<void> {
    const pending = await tx.findAll(Warrant, { warrant_roster_id: roster.id, decision: 'Pending' });
    const signers = (await this.of(tx, pending, [], tx.calendar)).filter(({ id }) => id !== tx.actor.memberId);
    if (!signers.length) return;
    const listed = pending.slice(0, MOST_LISTED);
    const members = byId(
      await tx.findAll(Member, { id: [...signers.map(({ id }) => id), ...listed.map(({ member_id }) => member_id)] }),
    );
    const values = {
      roster: roster.name,
      by: tx.actor.name,
      again,
      path: `/warrant-rosters/${roster.public_id}`,
      warrants: listed.map(({ member_id, name }) => ({
        holder: members.get(member_id)?.sca_name ?? 'A deleted member',
        name,
      })),
      more: pending.length - listed.length,
    };
    for (const { id } of signers) tx.mail(WarrantMail.toSign, members.get(id)!, values);
  }
}
