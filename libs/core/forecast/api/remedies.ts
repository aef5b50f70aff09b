import { Injectable } from '@nestjs/common';
import { MemberAbilities, type Member } from '@chancery/members/api';
import { type Calendar, Database, type Reason, sql } from '@chancery/platform';
import { Period, periodOn, SEE_ROSTERS, WarrantAbilities } from '@chancery/warrants/api';
import type { Remedy } from './lapse';

export type RemedyFinder = (causes: Reason[], member: Member, place: number | null, at: number) => Remedy | undefined;

/** The remedy that says nothing of its cause. */
export const openRecord = ({ public_id, branch_id }: Member): Remedy => ({
  label: 'Open their record',
  path: `/members/${public_id}`,
  needs: [MemberAbilities.view],
  branch_id,
});

/** What mends a cause that lies in a member's standing or warrant. */
@Injectable()
export class Remedies {
  constructor(private readonly db: Database) {}

  async finder(calendar: Calendar): Promise<RemedyFinder> {
    const periods = await this.db.findAll(Period);
    const pending = await this.db.rows<{
      member_id: number;
      branch_id: number | null;
      expires_on: Date;
      roster: string;
    }>(sql`
      SELECT w.member_id, w.branch_id, w.expires_on, r.public_id AS roster
      FROM warrants w JOIN warrant_rosters r ON r.id = w.warrant_roster_id WHERE w.decision = 'Pending'`);

    return (causes, member, branch_id, at) => {
      const has = (prefix: string) => causes.some(({ code }) => code.startsWith(prefix));
      const record = openRecord(member);
      // The standing comes first, since a new warrant needs it.
      if (has('MEMBERSHIP_'))
        return { ...record, label: 'Record the renewal', needs: [MemberAbilities.verify, MemberAbilities.edit] };
      if (has('BACKGROUND_CHECK_')) return { ...record, label: 'Record a new check', needs: [MemberAbilities.edit] };
      if (!has('WARRANT_ENDED')) return record;

      const waiting = pending.find(
        (one) => one.member_id === member.id && one.branch_id === branch_id && one.expires_on.getTime() > at,
      );
      if (waiting)
        return {
          label: 'See the waiting roster',
          path: `/warrant-rosters/${waiting.roster}`,
          needs: [...SEE_ROSTERS],
          branch_id,
        };
      const period = periodOn(periods, calendar.dayOf(new Date(at)));
      if (!period)
        return {
          label: 'Add a warrant period',
          path: '/warrant-periods',
          needs: [WarrantAbilities.managePeriods],
          branch_id,
        };
      const query = new URLSearchParams({
        period: period.public_id,
        from: new Date(at).toISOString(),
        search: member.sca_name,
      });
      return {
        label: 'Request a new warrant',
        path: `/warrant-rosters/new?${query}`,
        needs: [WarrantAbilities.request],
        branch_id,
      };
    };
  }
}
