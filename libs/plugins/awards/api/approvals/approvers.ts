import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { inGoodStandingSql } from '@chancery/members/api';
import {
  Cache,
  CacheStore,
  Calendar,
  Database,
  notEnded,
  NumberedRef,
  Reader,
  Registry,
  sql,
  unique,
} from '@chancery/platform';
import { OFFICE_HOLDERS, type OfficeTerm } from '@chancery/rbac/api';
import { ApprovalStep } from './approval-step';

export interface StaffedStep extends ApprovalStep {
  /** The role, the office or the member, by name. Null for an office that no plugin knows now. */
  source: string | null;
  /** Those who hold it now and are in good standing. */
  approverIds: number[];
  /** Also those who will hold it, or would if their standing or a nearer holder changed. */
  possibleIds: number[];
}

interface Holder {
  member_id: number;
  branch_id: number | null;
  current: boolean;
}

/** Works out, whenever it is asked, who answers each step. Nothing of it is stored, so a step resumes by itself. */
@Injectable()
export class Approvers {
  private readonly anySteps: CacheStore<boolean>;

  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly registry: Registry,
    cache: Cache,
  ) {
    this.anySteps = cache.store({ name: 'awards with steps', groups: ['general'], most: 1 });
  }

  /** As `awardsOf`, for the frequent question of rank. It costs nothing in a kingdom without steps. */
  async standingAt(calendar: Calendar, memberId: number): Promise<number[]> {
    const any = await this.anySteps.get('any', () => this.db.exists(sql`awards_steps WHERE deleted IS NULL`));
    return any ? this.awardsOf(this.db, calendar, memberId) : [];
  }

  /** The steps, under `p`, in their order. */
  async steps(reader: Reader, calendar: Calendar, where = sql`TRUE`): Promise<StaffedStep[]> {
    const steps = await reader.rows<
      StaffedStep & { branch_id: number }
    >(sql`SELECT p.*, w.branch_id, COALESCE(o.name::text, m.sca_name) AS source
      FROM awards_steps p JOIN awards_awards w ON w.id = p.award_id LEFT JOIN roles o ON o.id = p.role_id LEFT JOIN members m ON m.id = p.approver_id
      WHERE p.deleted IS NULL AND ${where} ORDER BY p.award_id, p.position`);
    if (!steps.length) return [];
    const tree = await this.trees.get(reader);
    const [roleIds, officeIds] = [
      steps.flatMap(({ role_id }) => role_id ?? []),
      steps.flatMap(({ office_id }) => office_id ?? []),
    ];
    const grants = await reader.rows<
      Holder & { role_id: number }
    >(sql`SELECT g.role_id, g.member_id, g.branch_id, g.start_on <= ${calendar.now} AS current
      FROM member_roles g JOIN roles o ON o.id = g.role_id AND o.deleted IS NULL WHERE g.role_id = ANY(${roleIds}) AND ${notEnded('g', calendar.now)}`);
    const offices = officeIds.length ? await this.offices(reader) : [];
    const terms: OfficeTerm[] = [];
    for (const source of officeIds.length ? this.registry.all(OFFICE_HOLDERS) : [])
      terms.push(...(await source.terms(reader, officeIds, calendar)));
    const named = [...grants, ...terms]
      .map(({ member_id }) => member_id)
      .concat(steps.flatMap(({ approver_id }) => approver_id ?? []));
    const sound = new Set(
      await reader.column<number>(
        sql`SELECT id FROM members m WHERE id = ANY(${named}) AND ${inGoodStandingSql('m', calendar)}`,
      ),
    );

    return steps.map((step) => {
      const chain = unique([step.branch_id, ...tree.ancestors(step.branch_id).map(({ id }) => id)]);
      chain.sort((a, b) => tree.ancestors(b).length - tree.ancestors(a).length);
      const from = step.branch_type
        ? chain.findIndex((id) => tree.get(id)?.type.toLowerCase() === step.branch_type!.toLowerCase())
        : 0;
      const places = from < 0 ? [] : chain.slice(from);
      const all: Holder[] = step.approver_id
        ? [{ member_id: step.approver_id, branch_id: null, current: true }]
        : [
            ...grants.filter(({ role_id }) => role_id === step.role_id),
            ...terms.filter(({ office_id }) => office_id === step.office_id),
          ];
      const possible = all.filter(({ branch_id }) => branch_id === null || places.includes(branch_id));
      const able = possible.filter(({ current, member_id }) => current && sound.has(member_id));
      const office = offices.find(({ id }) => id === step.office_id);
      const nearest = places.find((place) => able.some(({ branch_id }) => branch_id === place));
      const approvers = step.office_id ? able.filter(({ branch_id }) => office && branch_id === nearest) : able;
      const idsOf = (holders: Holder[]) => unique(holders.map(({ member_id }) => member_id));
      return {
        ...step,
        source: office?.name ?? step.source,
        approverIds: idsOf(approvers),
        possibleIds: idsOf(possible),
      };
    });
  }

  async offices(reader: Reader): Promise<NumberedRef[]> {
    const offices: NumberedRef[] = [];
    for (const source of this.registry.active(OFFICE_HOLDERS)) offices.push(...(await source.offices(reader)));
    return offices;
  }

  /** The awards at one of whose steps the member stands, or may come to. */
  async awardsOf(reader: Reader, calendar: Calendar, memberId: number): Promise<number[]> {
    const steps = await this.steps(reader, calendar);
    return steps.filter(({ possibleIds }) => possibleIds.includes(memberId)).map(({ award_id }) => award_id);
  }
}
