import { Injectable } from '@nestjs/common';
import { Grids } from '@chancery/grid-views/api';
import { type Actor, Actors, conflict, Database, Domains, Settings, settleTables, sql } from '@chancery/platform';
import { MemberAccess } from '@chancery/rbac/api';
import { bringFeature, FEATURES } from './features';
import { addFiles } from './files/add-files';
import { KmpFolder } from './files/kmp-folder';
import { nextSteps, silenceDueReminders } from './moving/aftermath';
import { continueIds, hasMovedIn, makeRoom, requireNewKingdom } from './moving/make-room';
import { missingTables } from './moving/missing-tables';
import { Move } from './moving/move';
import { leave } from './moving/row';
import { Staging } from './moving/staging';
import { KmpFile } from './reading/kmp-file';
import type { KmpFilesReport, KmpProgress, KmpReport } from './report-shapes';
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
  /** A folder on this machine that holds KMP’s uploads. */
  documents?: string;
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
    const folder = options.documents === undefined ? undefined : await KmpFolder.open(options.documents);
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
        await settleTables(tx, [
          'members',
          'member_roles',
          'officers_officers',
          'warrants',
          'activities_authorizations',
          'gatherings',
        ]);
        await silenceDueReminders(move);
        await continueIds(tx);
        const files = folder && (await addFiles(tx, folder, (work) => work(tx), onProgress));
        const tables = [...move.reports.values()].sort((a, b) => a.table.localeCompare(b.table));
        tx.audit({ action: 'imported', entity_type: 'kmp_archive', label: file.format, after: move.importedRows });
        const next_steps = [...missingTables(move.staging), ...(await nextSteps(move, this.access))];
        // So that a dry run meets every check that a commit would.
        await tx.rows(sql`SET CONSTRAINTS ALL IMMEDIATE`);
        return {
          applied: !options.dry_run,
          format: file.format,
          tables,
          unused_tables,
          unmapped_policies: [...move.unmappedPolicies].sort(),
          needless_policies: [...move.needlessPolicies]
            .filter(([policy]) => !move.unmappedPolicies.has(policy))
            .map(([policy, reason]) => ({ policy, reason })),
          files,
          next_steps,
        };
      },
      { dryRun: options.dry_run },
    );
  }

  hasMovedIn(): Promise<boolean> {
    return hasMovedIn(this.db);
  }

  /** Each file is a command of its own, so a run that is cut short keeps what it has added. */
  async addFiles(
    actor: Actor,
    path: string,
    dryRun = false,
    onProgress: (progress: KmpProgress) => void = () => undefined,
  ): Promise<KmpFilesReport> {
    actor.requireSuperUser('import a kingdom');
    if (!(await this.hasMovedIn()))
      throw conflict(
        'NOT_MOVED_IN',
        'This kingdom has not moved in from KMP. Use `chancery import kmp FILE --documents FOLDER`.',
      );
    const folder = await KmpFolder.open(path);
    const files = await addFiles(this.db, folder, (work) => this.db.command(actor, work, { dryRun }), onProgress);
    if (files.added && !dryRun)
      await this.db.command(actor, async (tx) =>
        tx.audit({
          action: 'files added',
          entity_type: 'kmp_archive',
          label: 'documents',
          after: { files: files.added },
        }),
      );
    return files;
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
      bringServicePrincipals,
    ])
      await bring(move);
    for (const name of Object.keys(FEATURES)) await bringFeature(move, name);
    await move.take('awards_events', () => leave('KMP itself has replaced these events with gatherings'));
    await bringNotes(move);
    await bringSavedViews(move, this.grids);
  }
}
