import { Controller, Get, Param } from '@nestjs/common';
import { type Deed, Stories, StoryLine } from '@chancery/members/api';
import { Acting, type Actor, AuditEntry, count, Database, Returns, SignedIn, sql } from '@chancery/platform';
import { ReadWarrants } from './read-warrants';
import { ReadRosters } from './rosters/read-rosters';
import { Roster, Signature } from './rosters/roster';
import { Warrant } from './warrant';

/** Whoever may read a warrant or a roster may read its story. */
@Controller()
export class WarrantStoriesController {
  constructor(
    private readonly db: Database,
    private readonly stories: Stories,
    private readonly warrants: ReadWarrants,
    private readonly rosters: ReadRosters,
  ) {}

  @Get('warrants/:id/story')
  @SignedIn()
  @Returns([StoryLine], 'Read who asked for a warrant, who signed it and who ended it')
  async ofWarrant(@Acting() actor: Actor, @Param('id') public_id: string) {
    // The detail has the reason as this reader may be told it.
    const { end_reason: reason } = await this.warrants.detail(actor, public_id);
    const warrant = (await this.db.find(Warrant, { public_id }))!;
    const { decision, ended_at, ended_by: by, ended_as } = warrant;
    const [asked, ...endings] = await this.stories.deedsOf(
      actor,
      Warrant,
      warrant,
      'requested',
      ended_as?.toLowerCase().replace('deactivated', 'ended'),
    );
    const unsigned = decision === 'Cancelled' || decision === 'Declined';
    const signatures = (await this.signatures(warrant.warrant_roster_id)).filter(
      ({ at }) => !unsigned || !ended_at || at <= ended_at,
    );
    const refusal = unsigned
      ? [{ at: ended_at ?? warrant.modified, deed: decision === 'Declined' ? 'declined' : 'withdrawn', by, reason }]
      : [];
    return this.stories.tell([asked!, ...signatures, ...endings, ...refusal]);
  }

  @Get('warrant-rosters/:id/story')
  @SignedIn()
  @Returns([StoryLine], 'Read who asked for a roster, who signed it and who declined it')
  async ofRoster(@Acting() actor: Actor, @Param('id') public_id: string) {
    const { decline_reason: reason } = await this.rosters.detail(actor, public_id);
    const roster = (await this.db.find(Roster, { public_id }))!;
    const { id, status, decided_at: at, modified_by, approvals_required } = roster;
    const deeds = [
      ...(await this.stories.deedsOf(actor, Roster, roster, 'requested')),
      ...(await this.voided(id)),
      ...(await this.signatures(id)),
    ];
    if (at && status === 'Declined') deeds.push({ at, deed: 'declined', by: modified_by, reason });
    if (at && status === 'Approved')
      deeds.push({
        at,
        deed: 'approved',
        by: null,
        detail: `It has the ${count(approvals_required, 'signature')} that it needs.`,
      });
    return this.stories.tell(deeds);
  }

  private async signatures(warrant_roster_id: number): Promise<Deed[]> {
    const signatures = await this.db.findAll(Signature, { warrant_roster_id });
    return signatures.map(({ created, approver_id }) => ({ at: created, deed: 'signed', by: approver_id }));
  }

  /** A signature that was voided has no row any more. */
  private async voided(rosterId: number): Promise<Deed[]> {
    const entries = await this.db.findAll(
      AuditEntry,
      sql`entity_type = 'warrant_roster_approvals'
      AND entity_id IN (SELECT entity_id FROM audit_log WHERE entity_type = 'warrant_roster_approvals' AND action = 'voided'
        AND before @> ${JSON.stringify({ warrant_roster_id: rosterId })}::jsonb)`,
    );
    return entries.map(({ at, action, actor_name: by, reason }) =>
      action === 'voided' ? { at, deed: 'signature voided', by, reason } : { at, deed: 'signed', by },
    );
  }
}
