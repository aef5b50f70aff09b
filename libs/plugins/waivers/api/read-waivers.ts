import { Injectable } from '@nestjs/common';
import { type BranchTree, BranchTrees } from '@chancery/branches/api';
import { type Actor, addDays, allowed, Database, pick, Settings, type Sql, sql } from '@chancery/platform';
import { formUrl, type Standing, standingOf } from './requirements';
import { COMPLIANCE_DAYS, Waiver } from './waiver';
import { reachGathering, reachWaiver, type Rights } from './waiver-access';
import * as rules from './waiver-rules';
import type { GatheringWaivers, WaiverDetail, WaiverStanding } from './waiver-shapes';

export type WaiverRow = Waiver &
  Pick<WaiverDetail, 'gathering' | 'waiver_type_name' | 'sender_name' | 'file_absent'> & {
    type_public_id: string;
    closed_at: Date | null;
  };

export const presentStanding = (standing: Standing, tree: BranchTree): WaiverStanding => ({
  id: standing.public_id,
  ...pick(standing, ['name', 'first_day', 'last_day', 'cancelled', 'deleted', 'status', 'ready_at', 'closed_at']),
  branch: tree.ref(standing.branch_id)!,
  missing: standing.missing.map(({ name }) => name),
});

/** What people wrote about a scan may quote it, so it is for those who may read the scan, or must send it again. */
export function presentWaiver({ calendar }: Actor, row: WaiverRow, { reads, sends, manages }: Rights): WaiverDetail {
  const [hasScan, held] = [!rules.againstScan(row), row.hold_reason !== null];
  return {
    id: row.public_id,
    ...pick(row, ['gathering', 'waiver_type_name', 'exemption_reason', 'pages', 'file_absent', 'retention_date']),
    ...pick(row, ['created', 'sender_name', 'declined_at', 'destroyed_at']),
    waiver_type_id: row.type_public_id,
    status: row.destroyed_at ? 'destroyed' : row.declined_at ? 'declined' : 'active',
    notes: reads ? row.notes : null,
    decline_reason: reads || sends ? row.decline_reason : null,
    held,
    hold_reason: manages ? row.hold_reason : null,
    actions: allowed({
      read: reads && hasScan && !row.file_absent,
      view_notes: reads,
      withdraw: sends && !rules.againstWithdrawal(row, row),
      decline: manages && !rules.againstDecline(row, calendar),
      change_type: manages && hasScan && !rules.againstChange(row),
      hold: manages && hasScan && !held,
      lift_hold: manages && held,
      destroy: manages && !rules.againstDestruction(row, calendar),
    }),
  };
}

@Injectable()
export class ReadWaivers {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly settings: Settings,
  ) {}

  async ofGathering(actor: Actor, id: string): Promise<GatheringWaivers> {
    const { gathering, rights } = await reachGathering(this.db, actor, id, 'sees');
    const [standing, waivers] = await Promise.all([
      standingOf(this.db, gathering),
      this.rows(sql`w.gathering_id = ${gathering.id}`),
    ]);
    const { ready_at, closed_at } = standing;
    return {
      ...presentStanding(standing, await this.trees.get()),
      due_on: addDays(gathering.last_day, this.settings.get(COMPLIANCE_DAYS)),
      requirements: standing.owed.map((type) => ({
        waiver_type_id: type.public_id,
        ...pick(type, ['name', 'description', 'exemption_reasons']),
        form_url: formUrl(type),
        satisfied: !standing.missing.includes(type),
        exempt: rules.isExempt(waivers, type),
        actions: allowed({
          upload: rights.sends && !rules.againstUpload(standing, type, waivers, rights),
          exempt: rights.sends && type.exemption_reasons.length > 0 && !rules.againstExemption(standing, type, waivers),
        }),
      })),
      uploads: waivers.map((row) => presentWaiver(actor, row, rights)),
      actions: allowed({
        ready: rights.readies && !ready_at,
        unready: rights.readies && ready_at !== null && !closed_at,
        close: rights.manages && ready_at !== null && !closed_at,
        reopen: rights.manages && closed_at !== null,
      }),
    };
  }

  async one(actor: Actor, id: string): Promise<WaiverDetail> {
    const { waiver, rights } = await reachWaiver(this.db, actor, id, 'sees');
    return presentWaiver(actor, (await this.rows(sql`w.id = ${waiver.id}`))[0]!, rights);
  }

  rows(where: Sql, order = sql`w.id`): Promise<WaiverRow[]> {
    return this.db.rows(sql`SELECT ${this.db.columnsOf(Waiver, 'w')}, t.public_id AS type_public_id,
        t.name AS waiver_type_name, json_build_object('id', g.public_id, 'name', g.name) AS gathering, c.closed_at,
        m.sca_name AS sender_name, COALESCE(d.absent, w.exemption_reason IS NULL AND w.destroyed_at IS NULL) AS file_absent
      FROM waivers_uploads w JOIN waivers_types t ON t.id = w.waiver_type_id JOIN gatherings g ON g.id = w.gathering_id
        LEFT JOIN waivers_closures c ON c.gathering_id = g.id LEFT JOIN documents d ON d.id = w.document_id
        LEFT JOIN members m ON m.id = w.created_by AND m.deleted IS NULL
      WHERE ${where} ORDER BY ${order}`);
  }
}
