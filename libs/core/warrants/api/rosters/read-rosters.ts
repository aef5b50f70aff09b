import { Injectable } from '@nestjs/common';
import { Member, memberNameSql, reasonFor } from '@chancery/members/api';
import {
  type Actor,
  allowed,
  byId,
  count,
  Database,
  Details,
  type DetailSubject,
  DomainError,
  notFound,
  Page,
  raise,
  type Reason,
  Settings,
  type Sql,
  sql,
} from '@chancery/platform';
import { ReadWarrants, rosterReach } from '../read-warrants';
import { Warrant } from '../warrant';
import { ALLOW_SELF_APPROVAL, SEE_ROSTERS, WarrantAbilities } from '../warrant-settings';
import { DecideRosters } from './decide-rosters';
import { membershipShortfall } from './qualify';
import { versionOf } from './roster';
import type { RosterDetail, RosterQuery, RosterSummary } from './roster-shapes';
import { RosterSigners } from './roster-signers';

declare module '@chancery/platform' {
  interface DetailSubjects {
    roster: DetailSubject;
  }
}

export const SIGNATURE_COUNT = sql`(SELECT count(*) FROM warrant_roster_approvals WHERE warrant_roster_id = r.id)`;

const COLUMNS = sql`r.public_id AS id, r.name, r.description, r.status, ${SIGNATURE_COUNT} AS approval_count,
  r.approvals_required, r.created, ${memberNameSql('r.created_by')} AS created_by, r.decided_at, r.decline_reason`;

export const holdsWarrant = (condition: Sql) =>
  sql`EXISTS (SELECT FROM warrants w WHERE w.warrant_roster_id = r.id AND ${condition})`;

@Injectable()
export class ReadRosters {
  constructor(
    private readonly db: Database,
    private readonly warrants: ReadWarrants,
    private readonly decisions: DecideRosters,
    private readonly signers: RosterSigners,
    private readonly settings: Settings,
    private readonly details: Details,
  ) {}

  list(actor: Actor, query: RosterQuery): Promise<Page<RosterSummary>> {
    const where = sql.and(
      holdsWarrant(rosterReach(actor).sql('w.branch_id')),
      query.status && sql`r.status = ${query.status}`,
    );
    return Page.read(this.db, { select: COLUMNS, from: sql`warrant_rosters r`, where, order: sql`r.id DESC` }, query);
  }

  /** `DecideRosters.requireSigner` as a condition on `warrant_rosters r`. */
  awaitsSignatureOf(actor: Actor): Sql {
    const reach = actor.reach(WarrantAbilities.approve);
    if (actor.memberId === null || reach.isEmpty) return sql`FALSE`;
    const own = !this.settings.get(ALLOW_SELF_APPROVAL) && sql`w.member_id = ${actor.memberId}`;
    return sql`(r.status = 'Pending'
      AND NOT ${holdsWarrant(sql`w.decision = 'Pending' AND ${sql.or(sql`(${reach.sql('w.branch_id')}) IS NOT TRUE`, own)}`)}
      AND NOT EXISTS (SELECT FROM warrant_roster_approvals WHERE warrant_roster_id = r.id AND approver_id = ${actor.memberId}))`;
  }

  async detail(actor: Actor, publicId: string): Promise<RosterDetail> {
    const query = sql`SELECT ${COLUMNS}, r.id AS key FROM warrant_rosters r WHERE r.public_id = ${publicId}`;
    const { key, ...roster } =
      (await this.db.first<RosterSummary & { key: number }>(query)) ?? raise(notFound('Roster'));
    const all = await this.db.findAll(Warrant, { warrant_roster_id: key });
    const visible = all.filter(
      ({ branch_id, member_id }) =>
        member_id === actor.memberId || SEE_ROSTERS.some((one) => actor.can(one, branch_id)),
    );
    if (!visible.length) actor.requireAny(SEE_ROSTERS, all[0]?.branch_id ?? null);
    const approvals = await this.db.rows<RosterDetail['approvals'][number]>(sql`SELECT a.created AS approved_on,
      ${memberNameSql('a.approver_id')} AS approver FROM warrant_roster_approvals a WHERE warrant_roster_id = ${key} ORDER BY a.id`);
    const signedBy = approvals.map(({ approver }) => approver.id);
    const pending = all.filter(({ decision }) => decision === 'Pending');
    const open = roster.status === 'Pending';
    const may = (ability: 'approve' | 'request') =>
      open && pending.every(({ branch_id }) => actor.can(WarrantAbilities[ability], branch_id));
    const signers = open ? await this.signers.of(this.db, pending, signedBy, actor.calendar) : [];
    const refusal = open ? this.whyNotSigner(actor, pending, signedBy) : null;
    return this.details.extend(
      actor,
      'roster',
      { id: key, branch_id: null },
      {
        ...roster,
        version: versionOf(pending),
        approvals,
        can_still_sign: signers.map(({ sca_name }) => sca_name).sort(),
        warrants: await this.warrants.where(actor, sql`w.id = ANY(${visible.map(({ id }) => id)})`),
        warnings: open
          ? [
              ...this.signerWarnings(signers, roster.approvals_required - signedBy.length),
              ...(await this.membershipWarnings(
                actor,
                visible.filter(({ decision }) => decision === 'Pending'),
              )),
            ]
          : [],
        cannot_sign: actor.can(WarrantAbilities.approve) ? refusal : null,
        actions: allowed({
          approve: open && !refusal,
          decline: may('approve') && actor.memberId !== null,
          edit: may('request'),
        }),
      },
    );
  }

  private whyNotSigner(actor: Actor, pending: Warrant[], signedBy: number[]): string | null {
    try {
      this.decisions.requireSigner(actor, pending, signedBy);
      return null;
    } catch (error) {
      return error instanceof DomainError ? error.message : raise(error as Error);
    }
  }

  private signerWarnings(signers: unknown[], missing: number): Reason[] {
    if (signers.length >= missing) return [];
    const message = `This roster needs ${count(missing, 'more signature')}, but ${
      signers.length ? `only ${count(signers.length, 'person', 'people')}` : 'nobody'
    } can still sign it. Grant someone a role that signs rosters.`;
    return [{ code: 'TOO_FEW_SIGNERS', message }];
  }

  private async membershipWarnings(actor: Actor, pending: Warrant[]): Promise<Reason[]> {
    const members = byId(await this.db.findAll(Member, { id: pending.map(({ member_id }) => member_id) }));
    return pending.flatMap(({ member_id, expires_on }) => {
      const member = members.get(member_id);
      const shortfall = member && expires_on && membershipShortfall(member, expires_on, actor.calendar);
      if (!shortfall) return [];
      const { code, message } = reasonFor(actor, member, { code: 'MEMBERSHIP_TOO_SHORT', message: shortfall });
      return [{ code, message: `${member.sca_name}: ${message}` }];
    });
  }
}
