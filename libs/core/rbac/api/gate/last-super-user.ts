import { Injectable } from '@nestjs/common';
import { Calendar, conflict, notEnded, Settings, sql, TIME_ZONE } from '@chancery/platform';
import { MemberAccess } from '../access/member-access';
import { CATALOGUE_TABLES } from './catalogue-rule';
import type { PowerChange } from './power-change';

/** No command, whoever gives it, brings nearer the instant at which the kingdom has no super user. */
@Injectable()
export class LastSuperUser {
  constructor(
    private readonly access: MemberAccess,
    private readonly settings: Settings,
  ) {}

  async review(change: PowerChange): Promise<void> {
    if (!(await this.isAtStake(change))) return;
    const { tx, before } = change;
    const was = await this.access.superUserUntil(before.reader, tx.calendar);
    if (was === undefined) return;
    const calendar = new Calendar(tx.now, await this.settings.getWithin(tx, TIME_ZONE));
    const is = (await this.access.superUserUntil(tx, calendar)) ?? -Infinity;
    // A change of zone moves an end by some hours, and keeps its day.
    const keepsItsDay =
      calendar.zone !== tx.calendar.zone &&
      [was, is].every(Number.isFinite) &&
      calendar.lastDay(new Date(is)) >= tx.calendar.lastDay(new Date(was));
    if (is >= was || keepsItsDay) return;
    throw conflict(
      'LAST_SUPER_USER',
      'That would leave the kingdom without a super user, now or later. Make another first.',
    );
  }

  private async isAtStake({ tx, before }: PowerChange): Promise<boolean> {
    if (tx.powerWrites.tables.some((table) => [...CATALOGUE_TABLES, 'settings'].includes(table))) return true;
    const roles = before.catalogue.rolesWhere(({ is_super_user }) => is_super_user).map(({ id }) => id);
    const holders = await before.reader.column<number>(
      sql`SELECT member_id FROM member_roles g WHERE role_id = ANY(${roles}) AND ${notEnded('g', tx.now)}`,
    );
    const touched = tx.powerWrites.members();
    return holders.some((id) => touched.has(id));
  }
}
