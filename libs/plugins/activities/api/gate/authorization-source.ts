import { Injectable } from '@nestjs/common';
import { Member } from '@chancery/members/api';
import { Contributes, forbidden, sql, type Transaction } from '@chancery/platform';
import { type Grant, GRANT_SOURCES, type GrantSource, type PowerChange } from '@chancery/rbac/api';
import { ActivityAbilities } from '../activity-settings';
import { Authorization, AUTHORIZATION_SOURCE } from '../authorizations/authorization';
import { AuthorizationTerms } from '../authorizations/authorization-terms';
import { loadRequest, type Request } from '../authorizations/open-request';
import { Approvers } from '../catalogue/approvers';

/** Who may give and take the role that comes with an authorization. */
@Injectable()
@Contributes(GRANT_SOURCES)
export class AuthorizationSource implements GrantSource {
  readonly type = AUTHORIZATION_SOURCE;

  constructor(
    private readonly approvers: Approvers,
    private readonly terms: AuthorizationTerms,
  ) {}

  async requireMayGive({ actor, tx }: PowerChange, grant: Grant): Promise<void> {
    const { authorization, activity, approvals } = await this.requestOf(tx, grant);
    const approvers = new Set(approvals.filter(({ answer }) => answer === 'Approved').map((one) => one.approver_id));
    const asAsked = (['member_id', 'role_id', 'branch_id'] as const).every(
      (name) => grant[name] === authorization[name],
    );
    if (!asAsked || approvers.size < authorization.approvals_required)
      throw forbidden('An authorization gives only the role, at the branch, that its approvers approved.');
    actor.require(await this.approvers.power(tx, activity), grant.branch_id);
  }

  /** Besides a revocation: the approval of a renewal, and deleting an activity that only deleted members hold. */
  async mayTake({ actor, tx }: PowerChange, grant: Grant): Promise<boolean> {
    const authorization = (await tx.find(Authorization, { id: grant.source_id ?? 0 }))!;
    const member = (await tx.find(Member, { id: grant.member_id }, { withDeleted: true }))!;
    if (member.deleted) return actor.can(ActivityAbilities.manage);
    if (authorization.ended_as !== 'Replaced') return actor.can(ActivityAbilities.revoke, member.branch_id);
    const { activity } = await this.requestOf(tx, grant);
    return actor.can(await this.approvers.power(tx, activity), member.branch_id);
  }

  async end(tx: Transaction, grant: Grant, at: Date, reason: string): Promise<void> {
    await this.terms.revokeFrom(tx, await this.requestOf(tx, grant), at, reason);
  }

  private requestOf(tx: Transaction, { source_id }: Grant): Promise<Request> {
    return loadRequest(tx, sql`id = ${source_id}`, 'Authorization');
  }
}
