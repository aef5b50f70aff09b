import { Injectable } from '@nestjs/common';
import { guards, isGone, Member } from '@chancery/members/api';
import { byId, Contributes, forbidden } from '@chancery/platform';
import { POWER_RULES, type PowerChange, type PowerRule, Ranks } from '@chancery/rbac/api';
import { AccountMail } from './account-mail';

function refuseOwn(message: string): never {
  throw forbidden(message, [{ code: 'OFFICER_ONLY', message }]);
}

/** Another's password, address and second factor, by whatever route. The member is told, at the address that they had. */
@Injectable()
@Contributes(POWER_RULES)
export class CredentialRule implements PowerRule {
  readonly tables = ['members', 'credentials', 'second_factors'];
  readonly bindsSuperUsers = true;

  constructor(private readonly ranks: Ranks) {}

  async review(change: PowerChange): Promise<void> {
    const { actor, tx } = change;
    const by = actor.name;
    for (const { before, after } of await change.rows(Member, 'email_address')) {
      if (!before || !after) continue;
      await change.about(before.id, async () => {
        if (isGone(after)) return;
        if (change.isOwn(before.id))
          refuseOwn('Change your e-mail address from your account page, which confirms the new one.');
        await this.ranks.requireMaySetCredentials(actor, before, 'change the e-mail address');
        tx.mail(AccountMail.changedByAnother, before, { by, what: 'address', address: after.email_address });
      });
    }
    for (const member of await this.othersIn(change, 'credentials')) {
      await this.ranks.requireMaySetCredentials(actor, member, 'change the password', guards(actor, member));
      tx.mail(AccountMail.changedByAnother, member, { by, what: 'password', address: null });
    }
    for (const member of await this.othersIn(change, 'second_factors')) {
      await this.ranks.requireMaySetCredentials(actor, member, 'remove the second factor');
      tx.mail(AccountMail.changedByAnother, member, { by, what: 'second factor', address: null });
    }
  }

  /** Members change their own with their password, which a token that they issued cannot give. */
  private async othersIn({ actor, tx, before }: PowerChange, table: string): Promise<Member[]> {
    const id = tx.powerWrites.keys(table).filter((key) => key !== actor.memberId);
    if (id.includes(actor.issuerId ?? 0))
      refuseOwn('A token cannot change the credentials of the member who issued it. They can, under Account.');
    if (!id.length) return [];
    const known = byId(await before.reader.findAll(Member, { id }, { withDeleted: true }));
    // Nobody can become the owner of a record that is merged or erased.
    const lasting = (await tx.findAll(Member, { id }, { withDeleted: true })).filter((member) => !isGone(member));
    return lasting.map((member) => known.get(member.id) ?? member);
  }
}
