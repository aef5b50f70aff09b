import { Injectable } from '@nestjs/common';
import { Grids } from '@chancery/grid-views/api';
import { type Actor, Actors, Database, Domains, Settings, sql } from '@chancery/platform';
import { MemberAccess } from '@chancery/rbac/api';
import { nextSteps, silenceDueReminders } from './moving/aftermath';
import { continueIds, makeRoom, requireNewKingdom } from './moving/make-room';
import { missingTables } from './moving/missing-tables';
import { Move } from './moving/move';
import { leave } from './moving/row';
import { Staging } from './moving/staging';
import { KmpFile } from './reading/kmp-file';
import type { KmpProgress, KmpReport } from './report-shapes';
import { bringGrants, bringRoles } from './tables/access';
import { bringActivities } from './tables/activities';
import { bringApprovals } from './tables/approvals';
import { bringAwards } from './tables/awards';
import { bringBranches } from './tables/branches';
import { bringMembers } from './tables/members';
import { bringNotes } from './tables/notes';
import { bringOfficers } from './tables/officers';
import { bringSavedViews } from './tables/saved-views';
import { bringServicePrincipals } from './tables/service-principals';
import { bringSettings } from './tables/settings';
import { bringWarrants } from './tables/warrants';

export interface KmpImportOptions {
  dry_run?: boolean;
  passphrase?: string;
  /** The content of the key file, for a hosted kingdom’s archive. */
  key_file?: Buffer;
  /** For a dump that holds several kingdoms. */
  database?: string;
}

@Injectable()
export class KmpImport {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly settings: Settings,
    private readonly domains: Domains,
    private readonly grids: Grids,
    private readonly access: MemberAccess,
  ) {}

  /** One transaction, which a dry run or any refusal rolls back. */
  async run(
    actor: Actor,
    path: string,
    options: KmpImportOptions = {},
    onProgress: (progress: KmpProgress) => void = () => undefined,
  ): Promise<KmpReport> {
    actor.requireSuperUser('import a kingdom');
    // Not as the administrator, whose id may change on the way.
    return this.db.command(
      await this.actors.system(actor.name),
      async (tx) => {
        await tx.takeTurn('super users');
        await requireNewKingdom(tx);
        const file = new KmpFile(path, options.passphrase, options.key_file);
        const reading = () =>
          onProgress({ stage: 'Reading the file', percent: Math.floor((100 * file.bytesRead) / file.size) });
        const move = new Move(tx, await Staging.load(tx, file, options.database, reading), tx.calendar, onProgress);
        await this.bringAll(move);
        const unused_tables = [...move.staging.tables.keys()].filter((table) => !move.reports.has(table)).sort();
        for (const table of unused_tables)
          await move.take(table, () => leave('Chancery has no use for this table yet'));
        // Without statistics, the queries that follow would be planned for empty tables.
        await tx.rows(sql`ANALYZE members, member_roles, officers_officers, warrants, activities_authorizations`);
        await silenceDueReminders(move);
        await continueIds(tx);
        const tables = [...move.reports.values()].sort((a, b) => a.table.localeCompare(b.table));
        const rows = Object.fromEntries(
          tables.filter(({ imported }) => imported).map(({ table, imported }) => [table, imported]),
        );
        tx.audit({ action: 'imported', entity_type: 'kmp_archive', label: file.format, after: rows });
        const next_steps = [...missingTables(move.staging), ...(await nextSteps(move, this.access))];
        // So that a dry run meets every check that a commit would.
        await tx.rows(sql`SET CONSTRAINTS ALL IMMEDIATE`);
        return {
          applied: !options.dry_run,
          format: file.format,
          tables,
          unused_tables,
          unmapped_policies: [...move.unmappedPolicies].sort(),
          next_steps,
        };
      },
      { dryRun: options.dry_run },
    );
  }

  private async bringAll(move: Move): Promise<void> {
    const administrator = await makeRoom(move);
    await move.foresee('members');
    await bringSettings(move, this.settings, this.domains);
    await bringBranches(move, this.settings);
    await bringMembers(move, administrator);
    for (const bring of [
      bringRoles,
      bringOfficers,
      bringActivities,
      bringGrants,
      bringWarrants,
      bringApprovals,
      bringAwards,
      bringNotes,
      bringServicePrincipals,
    ])
      await bring(move);
    await bringSavedViews(move, this.grids);
  }
}
