import { Injectable } from '@nestjs/common';
import { actsForSql } from '@chancery/members/api';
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
  inForce,
  sql,
} from '@chancery/platform';
import { Activity } from '../catalogue/activity';
import { APPROVAL_TABLES, AUTHORIZATION_TABLES, isLive, isOpen } from './authorization';

const SOON = 45 * 86_400_000;

interface Held {
  activity: string;
  activity_id: string;
  member_id: number;
  public_id: string;
  sca_name: string;
  pending: boolean;
  expires_on: Date | null;
}

@Injectable()
@Contributes(BADGES)
@Contributes(ATTENTION)
export class AuthorizationAttention implements Badge, AttentionSource {
  readonly path = '/activities/queue';

  constructor(private readonly db: Database) {}

  async count(actor: Actor): Promise<number | null> {
    const waiting = await this.waitingFor(actor);
    const permission_id = actor.holdings
      .filter((holding) => inForce(holding, actor.calendar.now.getTime()))
      .map(({ permission }) => permission.id);
    return waiting || (await this.db.prepared.find(Activity, { permission_id })) ? waiting : null;
  }

  private waitingFor({ agentId, calendar }: Actor): Promise<number> {
    return this.db.prepared.count(
      sql`${APPROVAL_TABLES} WHERE p.approver_id = ${agentId} AND p.answer IS NULL AND m.deleted IS NULL AND ${isOpen('a', calendar.now)}`,
    );
  }

  async attention(actor: Actor): Promise<AttentionItem[]> {
    const { calendar } = actor;
    const waiting = await this.waitingFor(actor);
    const held = await this.db.prepared
      .rows<Held>(sql`SELECT v.name AS activity, v.public_id AS activity_id, a.member_id, m.public_id, m.sca_name, a.decision = 'Pending' AS pending, a.expires_on
      FROM ${AUTHORIZATION_TABLES} WHERE (m.id = ${actor.memberId} OR m.guardian_id = ${actor.agentId}) AND ${actsForSql(actor, 'm')}
      AND m.deleted IS NULL AND ${isLive('a', calendar.now)} ORDER BY pending, a.expires_on`);
    const queue = {
      title: `Answer ${count(waiting, 'request')} for authorization`,
      detail: 'Members are waiting for you.',
      path: this.path,
    };
    return [
      ...(waiting ? [{ ...queue, kind: 'act' as const, inInbox: true }] : []),
      ...held.map(({ activity, activity_id, member_id, public_id, sca_name, pending, expires_on }): AttentionItem => {
        const item = {
          title: member_id === actor.memberId ? activity : `${activity}, for ${sca_name}`,
          path: `/members/${public_id}?tab=authorizations`,
        };
        if (pending || !expires_on)
          return {
            ...item,
            kind: 'hold',
            detail: pending ? 'The request waits for approval.' : 'Authorized, with no end set.',
          };
        const renewing = held.some(
          (other) => other.pending && other.activity === activity && other.member_id === member_id,
        );
        const soon = !renewing && expires_on.getTime() < calendar.now.getTime() + SOON;
        return {
          ...item,
          kind: soon ? 'warn' : 'hold',
          ...(soon && { path: `/activities/card/${public_id}?do=request&activity=${activity_id}`, remedy: 'Renew' }),
          // Home shows the card itself.
          inInbox: !soon && member_id === actor.memberId,
          detail: `Authorized through ${calendar.formatEnd(expires_on)}.${soon ? ' Ask for a renewal.' : ''}`,
        };
      }),
    ];
  }
}
