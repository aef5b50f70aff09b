import { Injectable } from '@nestjs/common';
import { Contributes, forbidden, type Transaction } from '@chancery/platform';
import { type Grant, GRANT_SOURCES, type GrantSource, type PowerChange } from '@chancery/rbac/api';
import { OfficerAbilities } from '../officer-abilities';
import { Office } from '../offices/office';
import { mayFill } from '../terms/office-reach';
import { Succession } from '../terms/succession';
import { Term, TERM_SOURCE } from '../terms/term';

/** Who may give and take the role that comes with an office. */
@Injectable()
@Contributes(GRANT_SOURCES)
export class TermSource implements GrantSource {
  readonly type = TERM_SOURCE;

  constructor(private readonly succession: Succession) {}

  async requireMayGive(change: PowerChange, grant: Grant): Promise<void> {
    const { actor, before, after } = change;
    if (await this.officeChanged(change, grant)) return;
    // Withdrawing a successor gives back what someone entitled had given.
    const was = await before.reader.find(Term, { id: grant.source_id ?? 0 });
    if (was?.ended_as === 'Replaced' && actor.can(OfficerAbilities.release, grant.branch_id)) return;
    actor.require(OfficerAbilities.appoint, grant.branch_id);
    if (mayFill(actor, after.catalogue, grant.role_id, after.tree.get(grant.branch_id)!)) return;
    const message = `This office gives the role ${after.catalogue.roles.get(grant.role_id)!.name}, which reaches the whole kingdom. Ask an officer who may appoint throughout the kingdom.`;
    throw forbidden(message, [{ code: 'ROLE_BEYOND_BRANCH', message }]);
  }

  async mayTake(change: PowerChange, grant: Grant): Promise<boolean> {
    return change.actor.can(OfficerAbilities.release, grant.branch_id) || this.officeChanged(change, grant);
  }

  async end(tx: Transaction, grant: Grant, at: Date, reason: string): Promise<void> {
    const term = (await tx.find(Term, { id: grant.source_id ?? 0 }, { lock: true }))!;
    await this.succession.end(tx, term, at, 'Released', reason);
    await this.succession.forgo(tx, term);
  }

  /** Then the rule for offices judges it. */
  private async officeChanged({ tx }: PowerChange, grant: Grant): Promise<boolean> {
    const offices = tx.powerWrites.keys(tx.dataSource.getMetadata(Office).tableName, 'grants_role_id', 'deleted');
    return offices.length > 0 && Boolean(await tx.find(Term, { id: grant.source_id ?? 0, office_id: offices }));
  }
}
