import { Injectable } from '@nestjs/common';
import { Member } from '@chancery/members/api';
import {
  Actors,
  conflict,
  Database,
  invalidField,
  isEmailAddress,
  notFound,
  raise,
  type Transaction,
} from '@chancery/platform';
import { Grant, StarterRoles } from '@chancery/rbac/api';
import { AccountMail } from './account-mail';
import { hashPassword, Passwords } from './passwords';
import { SecondFactors } from './second-factor/second-factors';

export interface NewAdministrator {
  sca_name: string;
  email_address: string;
  password: string;
}

/** The ways back in for whoever hosts the kingdom. */
@Injectable()
export class Administrators {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly starters: StarterRoles,
    private readonly passwords: Passwords,
    private readonly factors: SecondFactors,
  ) {}

  /** Makes a super user under no conditions, unless an account has the address. Says whether it did. */
  async createIfAbsent(administrator: NewAdministrator): Promise<boolean> {
    return this.db.command(await this.actors.system(), async (tx) => {
      await tx.takeTurn('super users');
      if (await tx.find(Member, { email_address: administrator.email_address }, { withDeleted: true })) return false;
      await this.create(tx, administrator);
      return true;
    });
  }

  async create(tx: Transaction, { sca_name, email_address, password }: NewAdministrator): Promise<Member> {
    if (!isEmailAddress(email_address))
      throw invalidField('email_address', `${email_address} is not an e-mail address.`);
    const hashed = await hashPassword(password);
    const member = await tx.insert(Member, { sca_name, email_address, never_expires: true });
    await this.passwords.store(tx, member, hashed);
    const role = await this.starters.administratorRole(tx);
    await tx.insert(
      Grant,
      { member_id: member.id, role_id: role.id, start_on: tx.now },
      { action: 'granted', label: `${role.name} to ${sca_name}` },
    );
    return member;
  }

  async createNew(administrator: NewAdministrator): Promise<void> {
    if (await this.createIfAbsent(administrator)) return;
    throw conflict(
      'DUPLICATE',
      'An account already has that address. Use another, or `chancery admin reset-password`.',
    );
  }

  async resetPassword(email_address: string, password: string, removeSecondFactor = false): Promise<void> {
    const hashed = await hashPassword(password);
    await this.db.command(await this.actors.system(), async (tx) => {
      const member = (await tx.find(Member, { email_address })) ?? raise(notFound(`Account ${email_address}`));
      await this.passwords.store(tx, member, hashed);
      const tell = (what: string) =>
        tx.mail(AccountMail.changedByAnother, member, { by: 'Whoever hosts this site', what, address: null });
      tell('password');
      if (removeSecondFactor && (await this.factors.remove(tx, member))) tell('second factor');
    });
  }
}
