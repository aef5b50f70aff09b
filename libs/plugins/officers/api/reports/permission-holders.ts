import { Injectable } from '@nestjs/common';
import { memberName } from '@chancery/members/api';
import { type Calendar, Database, decide, inNameOrder, inPhase, type Reach, sql, unique } from '@chancery/platform';
import { Catalogues, Grant, type Holder, MemberAccess, type Permission, permissionPower } from '@chancery/rbac/api';

export interface Slice {
  offset: number;
  /** Without one, to the end. */
  limit?: number;
}

/** Grants that fail a condition give no line, so a few more people are judged than there are lines to fill. */
const SPARE = 1.25;
const FEWEST_JUDGED = 20;

function linesOf({ member, holdings }: Holder, permission: Permission, calendar: Calendar) {
  return holdings
    .filter((holding) => holding.permission.id === permission.id)
    .flatMap((holding) => {
      const { allowed, until } = decide([holding], permissionPower(permission), undefined, calendar);
      const line = { heading: permission.name, member: memberName(member), held_as: holding.grant.title };
      return allowed ? [{ ...line, warrant_state: null, expires_on: until }] : [];
    });
}

/** This is a question of access, so nothing is kept. People are judged in the report's order, until the page is full. */
@Injectable()
export class PermissionHolders {
  constructor(
    private readonly db: Database,
    private readonly access: MemberAccess,
    private readonly catalogues: Catalogues,
  ) {}

  async lines(reach: Reach, calendar: Calendar, only: number | undefined, { offset, limit = Infinity }: Slice) {
    const catalogue = await this.catalogues.get();
    const wanted = ({ id }: Permission) => !only || id === only;
    const granted = sql`role_id = ANY(${catalogue.rolesWhere(wanted).map(({ id }) => id)})
      AND ${inPhase('member_roles', 'current', calendar.now)} AND ${reach.sql('member_roles.branch_id')}`;
    const grants = await this.db.rows<Pick<Grant, 'member_id' | 'role_id'>>(sql`SELECT member_id, role_id
      FROM member_roles JOIN members m ON m.id = member_id WHERE ${granted} ORDER BY ${inNameOrder('m.sca_name')}, m.id`);

    const judged = new Map<number, Holder | undefined>();
    const judge = async (members: number[]) => {
      const ids = members.filter((id) => !judged.has(id));
      if (!ids.length) return;
      for (const id of ids) judged.set(id, undefined);
      const theirs = await this.db.findAll(Grant, sql`member_id = ANY(${ids}) AND ${granted}`);
      for (const holder of await this.access.holders(this.db, theirs, calendar)) judged.set(holder.member.id, holder);
    };

    const end = offset + limit;
    const lines: ReturnType<typeof linesOf> = [];
    for (const permission of [...catalogue.permissions.values()].filter(wanted)) {
      const roles = new Set(catalogue.rolesWhere(({ id }) => id === permission.id).map(({ id }) => id));
      const waiting = unique(grants.filter(({ role_id }) => roles.has(role_id)).map(({ member_id }) => member_id));
      for (let least = FEWEST_JUDGED; waiting.length && lines.length < end; least *= 2) {
        const next = waiting.splice(0, Math.max(least, (end - lines.length) * SPARE));
        await judge(next);
        for (const holder of next.map((id) => judged.get(id)))
          if (holder) lines.push(...linesOf(holder, permission, calendar));
      }
    }
    return lines.slice(offset, end);
  }
}
