import { Injectable } from '@nestjs/common';
import { memberNameSql, type MemberName } from '@chancery/members/api';
import {
  type Actor,
  Contributes,
  count,
  Database,
  groupBy,
  INBOX,
  type InboxGroup,
  type InboxItem,
  type InboxSource,
  REASON_FIELD,
  sql,
} from '@chancery/platform';
import type { Warrant } from '../warrant';
import { WarrantAbilities } from '../warrant-settings';
import { ReadRosters, SIGNATURE_COUNT } from './read-rosters';
import { type Roster, versionOf } from './roster';

type Waiting = Roster & { missing: number; total: number };

@Injectable()
@Contributes(INBOX)
export class RosterInbox implements InboxSource {
  constructor(
    private readonly db: Database,
    private readonly rosters: ReadRosters,
  ) {}

  async inbox(actor: Actor, most: number): Promise<InboxGroup[]> {
    if (!actor.can(WarrantAbilities.approve)) return [];
    const { calendar } = actor;
    const rosters = await this.db
      .rows<Waiting>(sql`SELECT r.*, r.approvals_required - ${SIGNATURE_COUNT} AS missing, count(*) OVER () AS total
      FROM warrant_rosters r WHERE ${this.rosters.awaitsSignatureOf(actor)} ORDER BY r.id LIMIT ${most}`);
    const pending = await this.db.rows<
      Warrant & { member: MemberName }
    >(sql`SELECT w.*, ${memberNameSql('w.member_id')} AS member
      FROM warrants w WHERE warrant_roster_id = ANY(${rosters.map(({ id }) => id)}) AND decision = 'Pending' ORDER BY id`);
    const warrantsOf = groupBy(pending, (warrant) => warrant.warrant_roster_id);
    const items = rosters.map(({ id, public_id, name, description, created, missing }): InboxItem => {
      const warrants = warrantsOf.get(id) ?? [];
      const path = `/warrant-rosters/${public_id}`;
      const lines = warrants.map(
        ({ member, name: as, start_on, expires_on }) =>
          `${member.sca_name}, as ${as}, ${calendar.formatStart(start_on)} – ${calendar.formatEnd(expires_on!)}`,
      );
      const effect =
        missing > 1
          ? `Nothing changes until it has ${count(missing - 1, 'more signature')}.`
          : 'Yours is the last signature. Each holder is told by mail.';
      return {
        key: public_id,
        title: name,
        detail: [count(warrants.length, 'warrant'), `Needs ${count(missing, 'more signature')}`, description]
          .filter(Boolean)
          .join(' · '),
        since: created,
        path,
        lines,
        answers: [
          {
            key: 'decline',
            label: 'Decline',
            tone: 'no',
            path: `${path}/decline`,
            fields: [REASON_FIELD],
            effect: 'This cancels its warrants. Nobody loses a role or an office.',
          },
          { key: 'sign', label: 'Sign', tone: 'yes', path: `${path}/approve?version=${versionOf(warrants)}`, effect },
        ],
      };
    });
    return [{ label: 'Rosters to sign', total: rosters[0]?.total ?? 0, path: '/warrant-rosters?view=sys-mine', items }];
  }
}
