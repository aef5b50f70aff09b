import { Injectable } from '@nestjs/common';
import {
  type Actor,
  asLocked,
  conflict,
  Database,
  endings,
  type EndInput,
  notEnded,
  sql,
  type Transaction,
} from '@chancery/platform';
import { Grant, Grants, Role } from '@chancery/rbac/api';
import { ActivityAbilities } from '../activity-settings';
import { termEnd } from '../catalogue/activity';
import { Authorization, AUTHORIZATION_SOURCE, authorizationStatus } from './authorization';
import { AuthorizationMail, tellMember } from './authorization-mail';
import { endRequests, loadRequest, type Request } from './open-request';

/** How an authorization and its role begin and end. */
@Injectable()
export class AuthorizationTerms {
  constructor(
    private readonly db: Database,

    private readonly grants: Grants,
  ) {}

  /** What the last approval does. Any earlier term ends at the instant that this one starts, unless it is revoked. */
  async start(tx: Transaction, { authorization, member, activity }: Request): Promise<void> {
    const earlier = (await this.held(tx, authorization)).filter(({ ended_as }) => ended_as !== 'Revoked');
    await this.end(tx, earlier, tx.now, 'Replaced', 'It was renewed.');
    const window = { start_on: tx.now, expires_on: termEnd(activity, tx.calendar) };
    const approved = {
      ...window,
      term_ends_on: window.expires_on,
      decision: 'Approved',
      recorded_status: 'Approved',
    } as const;
    await tx.update(Authorization, authorization, approved, {
      action: 'approved',
      label: `${member.sca_name}: ${activity.name}`,
    });

    const role = await tx.find(Role, { id: authorization.role_id ?? 0 });
    if (role) {
      const source = { source_type: AUTHORIZATION_SOURCE, source_id: authorization.id };
      const grant = {
        ...window,
        ...source,
        member_id: member.id,
        role_id: role.id,
        branch_id: authorization.branch_id,
      };
      await tx.insert(Grant, grant, { action: 'granted', label: `${role.name} to ${member.sca_name}` });
    }
    await tellMember(
      tx,
      AuthorizationMail.approved,
      member,
      activity.name,
      `It runs through ${tx.calendar.formatEnd(window.expires_on)}.`,
    );
  }

  revoke(actor: Actor, publicId: string, { reason, expires_on }: EndInput): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const request = await loadRequest(tx, sql`public_id = ${publicId}`, 'Authorization');
      actor.require(ActivityAbilities.revoke, request.member.branch_id);
      await this.revokeFrom(tx, request, expires_on ? tx.calendar.endOf(expires_on) : tx.now, reason);
    });
  }

  async revokeFrom(tx: Transaction, { authorization, member, activity }: Request, at: Date, reason: string) {
    const status = authorizationStatus(authorization, asLocked(tx, authorization));
    if (status !== 'Approved')
      throw conflict('NOT_IN_FORCE', `This authorization is ${status.toLowerCase()}, so there is nothing to revoke.`);
    // A new authorization can run beside the last days of one that is revoked from a later date.
    if (!(await this.end(tx, await this.held(tx, authorization), at, 'Revoked', reason))) return;
    // A renewal needs fewer approvals only because the member is in good standing in the activity.
    const renewal = { member_id: member.id, activity_id: activity.id, decision: 'Pending', is_renewal: true } as const;
    const renewals = await tx.findAll(Authorization, renewal, { lock: true });
    await endRequests(tx, renewals, 'Denied', 'The authorization that it renews was revoked.');
    const grant = await tx.find(Grant, { source_type: AUTHORIZATION_SOURCE, source_id: authorization.id });
    await tellMember(tx, AuthorizationMail.revoked, member, activity.name, reason, {
      last_day: at.getTime() === tx.now.getTime() ? null : tx.calendar.formatEnd(at),
      role: grant && (await tx.find(Role, { id: grant.role_id }))?.name,
    });
  }

  /** Ends locked requests and authorizations at once, and tells nobody. */
  async close(tx: Transaction, authorizations: Authorization[], reason: string): Promise<void> {
    const decided = (as: Authorization['decision']) => authorizations.filter(({ decision }) => decision === as);
    await endRequests(tx, decided('Pending'), 'Retracted', reason);
    await this.end(tx, decided('Approved'), tx.now, 'Revoked', reason);
  }

  private held(tx: Transaction, { member_id, activity_id }: Authorization): Promise<Authorization[]> {
    const live = sql`member_id = ${member_id} AND activity_id = ${activity_id} AND decision = 'Approved'
      AND ${notEnded('activities_authorizations', tx.now)}`;
    return tx.findAll(Authorization, live, { lock: true });
  }

  /** Says whether anything changed. */
  private async end(
    tx: Transaction,
    authorizations: Authorization[],
    at: Date,
    ended_as: 'Revoked' | 'Replaced',
    reason: string,
  ): Promise<boolean> {
    const changes = endings(tx, authorizations, at, reason).map(
      ([row, ending]): [Authorization, Partial<Authorization>] => [row, { ...ending, ended_as }],
    );
    await tx.updateAll(Authorization, changes, { action: ended_as.toLowerCase(), reason });
    const given = { source_type: AUTHORIZATION_SOURCE, source_id: authorizations.map(({ id }) => id) };
    await this.grants.end(tx, await tx.findAll(Grant, given, { lock: true }), at, reason);
    return changes.length > 0;
  }
}
