import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Actors,
  asLocked,
  conflict,
  Database,
  endings,
  type EndInput,
  notEnded,
  sql,
  type Transaction,
} from '@chancery/platform';
import { Catalogues, Grant, Grants, requireMayConfer } from '@chancery/rbac/api';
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
    private readonly actors: Actors,
    private readonly catalogues: Catalogues,
    private readonly grants: Grants,
  ) {}

  /** What the last approval does. Any earlier term ends at the instant that this one starts. */
  async start(tx: Transaction, { authorization, member, activity }: Request): Promise<void> {
    const earlier = sql`member_id = ${member.id} AND activity_id = ${activity.id} AND decision = 'Approved' AND ${notEnded('activities_authorizations', tx.now)}`;
    await this.end(tx, await tx.findAll(Authorization, earlier, { lock: true }), tx.now, 'Replaced', 'It was renewed.');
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

    const catalogue = await this.catalogues.get(tx);
    const role = catalogue.roles.get(activity.grants_role_id ?? 0);
    if (role) {
      requireMayConfer(tx.actor, catalogue, role.id);
      const source = { source_type: AUTHORIZATION_SOURCE, source_id: authorization.id };
      const grant = { ...window, ...source, member_id: member.id, role_id: role.id, branch_id: member.branch_id };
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
    const work = async (tx: Transaction) => {
      const { authorization, member, activity } = await loadRequest(tx, sql`public_id = ${publicId}`, 'Authorization');
      actor.require(ActivityAbilities.revoke, member.branch_id);
      if (activity.grants_role_id) requireMayConfer(actor, await this.catalogues.get(tx), activity.grants_role_id);
      const status = authorizationStatus(authorization, asLocked(tx, authorization));
      if (status !== 'Approved')
        throw conflict('NOT_IN_FORCE', `This authorization is ${status.toLowerCase()}, so there is nothing to revoke.`);
      if (
        !(await this.end(tx, [authorization], expires_on ? tx.calendar.endOf(expires_on) : tx.now, 'Revoked', reason))
      )
        return;
      // A renewal needs fewer approvals only because the member is in good standing in the activity.
      const renewal = {
        member_id: member.id,
        activity_id: activity.id,
        decision: 'Pending',
        is_renewal: true,
      } as const;
      await endRequests(
        tx,
        await tx.findAll(Authorization, renewal, { lock: true }),
        'Denied',
        'The authorization that it renews was revoked.',
      );
      await tellMember(tx, AuthorizationMail.revoked, member, activity.name, reason);
    };
    return this.db.command(actor, (tx) => this.actors.keepingSuperUser(tx, () => work(tx)));
  }

  /** Ends locked requests and authorizations at once, and tells nobody. */
  async close(tx: Transaction, authorizations: Authorization[], reason: string): Promise<void> {
    const decided = (as: Authorization['decision']) => authorizations.filter(({ decision }) => decision === as);
    await endRequests(tx, decided('Pending'), 'Retracted', reason);
    await this.end(tx, decided('Approved'), tx.now, 'Revoked', reason);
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
