import { Injectable } from '@nestjs/common';
import {
  type Actor,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  type Badge,
  BADGES,
  Contributes,
  count,
  Database,
  formatDay,
  addDays,
  Page,
  type Paging,
  type Sql,
  sql,
} from '@chancery/platform';
import { accountStatusSql } from '../account-status';
import { isMinor } from '../age';
import { Member, MemberAbilities } from '../member';
import { verifyReach } from '../member-rules';
import type { MemberDetail } from '../member-shapes';
import { seesPrivateSql } from '../privacy';
import { ReadMembers } from '../read-members';

export const QUEUES = ['verification', 'age-up', 'deleted'] as const;
export type Queue = (typeof QUEUES)[number];

const WARN_DAYS = 45;

function waitingIn(queue: Queue, actor: Actor): Sql {
  const editable = actor.reach(MemberAbilities.edit).sql('m.branch_id');
  if (queue === 'deleted')
    return sql`m.deleted IS NOT NULL AND m.merged_into_id IS NULL AND m.erased_at IS NULL AND ${editable}`;
  if (queue === 'age-up') {
    return sql`(m.is_minor_account OR m.account_status = 'aged_up') AND ${accountStatusSql('m', actor.calendar)} = 'aged_up'
      AND ${editable} AND ${seesPrivateSql(actor, 'm')}`;
  }
  return sql`m.review_requested_at IS NOT NULL AND m.deleted IS NULL AND ${verifyReach(actor).sql('m.branch_id')}`;
}

/** The members who wait for an officer, and what waits for a member or guardian. */
@Injectable()
@Contributes(BADGES)
@Contributes(ATTENTION)
export class MemberQueues implements Badge, AttentionSource {
  readonly path = '/member-queues';

  constructor(
    private readonly db: Database,
    private readonly members: ReadMembers,
  ) {}

  async list(actor: Actor, queue: Queue, paging: Paging): Promise<Page<MemberDetail>> {
    const order = queue === 'deleted' ? sql`m.deleted DESC, m.id` : sql`m.review_requested_at, m.id`;
    const listing = {
      select: this.db.columnsOf(Member, 'm'),
      from: sql`members m`,
      where: waitingIn(queue, actor),
      order,
    };
    const page = await Page.read<Member>(this.db, listing, paging, { usual: 20, most: 50 });
    return page.withRows(await Promise.all(page.rows.map((member) => this.members.present(actor, member))));
  }

  async count(actor: Actor): Promise<number> {
    return (await this.size('verification', actor)) + (await this.size('age-up', actor));
  }

  async attention(actor: Actor): Promise<AttentionItem[]> {
    const items: AttentionItem[] = [];
    const [unverified, agedUp] = [await this.size('verification', actor), await this.size('age-up', actor)];
    if (unverified)
      items.push({
        kind: 'act',
        inInbox: true,
        title: `${count(unverified, 'member')} to verify`,
        detail: 'They have registered or sent a membership card.',
        path: this.path,
      });
    if (agedUp)
      items.push({
        kind: 'act',
        inInbox: true,
        title: `${count(agedUp, 'new adult')} to review`,
        detail: 'They cannot hold a warrant until then.',
        path: `${this.path}?tab=age-up`,
      });
    const { memberId, agentId, calendar } = actor;
    for (const member of await this.db.prepared.findAll(Member, sql`(id = ${memberId} OR guardian_id = ${agentId})`)) {
      const { sca_name, public_id, membership_expires_on: lastDay } = member;
      if (member.id !== memberId && isMinor(member, calendar) && !member.guardian_consented_at) {
        items.push({
          kind: 'act',
          inInbox: true,
          title: `${sca_name} needs your consent`,
          detail: 'A minor signs in only with a guardian’s consent.',
          path: `/members/${public_id}`,
        });
      }
      if (
        member.id === memberId &&
        lastDay &&
        lastDay <= addDays(calendar.today, WARN_DAYS) &&
        !member.review_requested_at
      ) {
        const title = `Your membership ${lastDay < calendar.today ? 'ended' : 'ends'} on ${formatDay(lastDay)}`;
        items.push({
          kind: 'warn',
          title,
          detail: 'Once you have renewed it, send a picture of your new card.',
          path: '/me?do=membership',
          remedy: 'Send it',
        });
      }
    }
    return items;
  }

  private async size(queue: Queue, actor: Actor): Promise<number> {
    return verifyReach(actor).isEmpty ? 0 : this.db.prepared.count(sql`members m WHERE ${waitingIn(queue, actor)}`);
  }
}
