import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  Database,
  MAIL_FINISHERS,
  type MailFinisher,
  type MailPayload,
} from '@chancery/platform';
import { Member } from './member';
import { guardianOf } from './privacy';

/** Mail to a member who has no address of their own goes to their guardian, or else to the one that they share. */
@Injectable()
@Contributes(MAIL_FINISHERS)
export class FamilyMail implements MailFinisher {
  constructor(private readonly db: Database) {}

  async finish({ calendar }: Actor, id: number, { to }: MailPayload) {
    const member = to.address ? undefined : await this.db.find(Member, { id });
    if (!member) return {};
    const guardian = await this.db.find(Member, { id: guardianOf(member, calendar) ?? 0 });
    return { address: guardian?.email_address ?? member.shared_address ?? guardian?.shared_address };
  }
}
