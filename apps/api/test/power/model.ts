// Who holds what, worked out from the raw rows one instant at a time. It shares no code with the product.
import { DateTime } from 'luxon';
import { sql } from '@chancery/platform';

const TABLES = {
  branches: 'branches',
  members: 'members',
  bars: 'warrant_bars',
  permissions: 'permissions',
  roles: 'roles',
  grants: 'member_roles',
  warrants: 'warrants',
  rosters: 'warrant_rosters',
  signatures: 'warrant_roster_approvals',
  offices: 'officers_offices',
  terms: 'officers_officers',
  activities: 'activities_activities',
  authorizations: 'activities_authorizations',
  approvals: 'activities_approvals',
  principals: 'service_principals',
  principalGrants: 'service_principal_roles',
  tokens: 'service_principal_tokens',
  gatherings: 'gatherings',
  staff: 'gathering_staff',
  packs: 'field_packs',
  waiverTypes: 'waivers_types',
  waivers: 'waivers_uploads',
  links: 'role_permissions',
  awards: 'awards_awards',
  awardSteps: 'awards_steps',
};

export type Rows = Record<keyof typeof TABLES, any[]>;
export type Account = { kind: 'member' | 'principal'; id: number };

/** Each row has `start` and `end` in milliseconds, if it has a window. */
export async function readRows(db): Promise<Rows> {
  const lists = Object.entries(TABLES).map(
    ([name, table]) =>
      `(SELECT COALESCE(json_agg(t ORDER BY ${name === 'links' ? 'role_id, permission_id' : 'id'}), '[]') FROM ${table} t) AS "${name}"`,
  );
  const rows = await db.first(sql.raw(`SELECT ${lists.join()}`));
  for (const row of Object.values<any[]>(rows).flat()) {
    if (row.start_on)
      Object.assign(row, {
        start: Date.parse(row.start_on),
        end: row.expires_on ? Date.parse(row.expires_on) : Infinity,
      });
  }
  return rows;
}

const midnights = new Map<string, number>();
function midnight(day: string, daysOn = 0): number {
  const key = `${day} ${daysOn}`;
  if (!midnights.has(key))
    midnights.set(key, DateTime.fromISO(day, { zone: 'America/Chicago' }).plus({ days: daysOn }).toMillis());
  return midnights.get(key)!;
}
export const endOfDay = (day: string) => midnight(day, 1);
export const during = (row, at: number) => row.start <= at && at < row.end;
export const byId = (list: any[], id) => list.find((row) => row.id === id);
const comesOfAge = ({ birth_year, birth_month }) =>
  birth_year && birth_month ? midnight(`${birth_year + 18}-${String(birth_month).padStart(2, '0')}-01`) : undefined;

/** `whole`: as it stands. `reachable`: with the holder's own contact details filled in. `dormant`: by the grant alone. */
export type View = 'whole' | 'reachable' | 'dormant';

export class Model {
  private readonly known = new Map<string, Set<string>>();
  private readonly roles = new Map<number, any[]>();

  /** `provisional` holds the members whose password someone else chose, which the history itself keeps track of. */
  constructor(
    readonly rows: Rows,
    readonly provisional: ReadonlySet<number>,
  ) {}

  member = (id: number) => byId(this.rows.members, id);
  isMinor = (member, at: number) => (comesOfAge(member) ?? -Infinity) > at;
  inStanding = (member) => ['active', 'aged_up'].includes(member.account_status);
  guardianOf = (member, at: number) => (!member.deleted && this.isMinor(member, at) ? member.guardian_id : null);

  acts = (id: number) => this.inStanding(this.member(id)) && !this.provisional.has(id);
  stewards = (id: number) =>
    this.rows.staff
      .filter((line) => line.member_id === id && line.is_steward)
      .map((line) => byId(this.rows.gatherings, line.gathering_id));

  signsIn(member, at: number) {
    const open = this.inStanding(member) || ['suspended', 'expired'].includes(member.account_status);
    return open && (!this.isMinor(member, at) || member.guardian_consented_at !== null);
  }

  permissionsOf(roleId: number) {
    if (!roleId || byId(this.rows.roles, roleId).deleted) return [];
    if (!this.roles.has(roleId)) {
      const linked = this.rows.links
        .filter((link) => link.role_id === roleId)
        .map((link) => byId(this.rows.permissions, link.permission_id));
      this.roles.set(
        roleId,
        linked.filter(({ deleted }) => !deleted),
      );
    }
    return this.roles.get(roleId)!;
  }

  isBelow(branchId: number | null, topId: number): boolean {
    return (
      branchId !== null && (branchId === topId || this.isBelow(byId(this.rows.branches, branchId).parent_id, topId))
    );
  }

  /** `ability@branch`, `#permission@branch` and `super@branch`, with `all` for the kingdom as a whole. */
  powers(account: Account, at: number, view: View = 'whole'): Set<string> {
    const key = `${account.kind} ${account.id} ${at} ${view}`;
    return this.known.get(key) ?? this.known.set(key, this.workOut(account, at, view)).get(key)!;
  }

  private workOut({ kind, id }: Account, at: number, view: View): Set<string> {
    const grants =
      kind === 'member'
        ? this.rows.grants.filter((grant) => grant.member_id === id)
        : this.rows.principalGrants.filter((grant) => grant.service_principal_id === id);
    const held = new Set<string>();
    for (const grant of grants.filter((one) => during(one, at))) {
      for (const permission of this.permissionsOf(grant.role_id)) {
        if (view !== 'dormant' && !this.meets(kind === 'member' && this.member(id), permission, grant, at, view))
          continue;
        const names = [`#${permission.id}`, ...(permission.is_super_user ? ['super'] : permission.abilities)];
        for (const place of this.places(permission, grant)) for (const name of names) held.add(`${name}@${place}`);
      }
    }
    return held;
  }

  /** Every instant after `now` at which anything can start or stop: for anyone, or for one account. */
  instants(now: number, account?: Account): number[] {
    const { grants, principalGrants, warrants, bars, terms, members } = this.rows;
    const theirs = (id) => !account || id === account.id;
    const dated = [...grants, ...principalGrants, ...warrants, ...bars, ...terms];
    return [
      ...dated
        .filter((row) => theirs(row.member_id ?? row.service_principal_id))
        .flatMap(({ start, end }) => [start, end]),
      ...members
        .filter(({ id }) => theirs(id))
        .flatMap((member) => [
          comesOfAge(member),
          ...[member.membership_expires_on, member.background_check_expires_on].map((day) => day && endOfDay(day)),
        ]),
    ].filter((at) => at > now && at < Infinity);
  }

  private places({ scoping_rule }, { branch_id }): (number | 'all')[] {
    const ids = this.rows.branches.map(({ id }) => id);
    if (scoping_rule === 'Global') return ['all', ...ids];
    return ids.filter((id) => (scoping_rule === 'Branch Only' ? id === branch_id : this.isBelow(id, branch_id)));
  }

  private meets(member, permission, grant, at: number, view: View): boolean {
    const { requires_warrant, require_active_membership, require_active_background_check, require_min_age } =
      permission;
    if (!member)
      return !(requires_warrant || require_active_membership || require_active_background_check || require_min_age);
    const lasts = (day) => Boolean(day) && at < endOfDay(day);
    const paidUp = member.membership_verified_at !== null && lasts(member.membership_expires_on);
    const adult = comesOfAge(member) !== undefined && !this.isMinor(member, at);
    if (!this.inStanding(member) || (view === 'whole' && this.provisional.has(member.id))) return false;
    if ((require_active_membership && !paidUp) || (require_min_age && !adult)) return false;
    if (require_active_background_check && !lasts(member.background_check_expires_on)) return false;
    if (!requires_warrant) return true;
    const contact = ['first_name', 'last_name', 'street_address', 'city', 'phone_number'].every((name) => member[name]);
    const barring = this.rows.grants.filter(({ role_id }) => {
      const role = byId(this.rows.roles, role_id);
      return role.bars_warrants && !role.deleted;
    });
    const barred = [...this.rows.bars, ...barring].some((bar) => bar.member_id === member.id && during(bar, at));
    const subjectId = grant.source_type === 'Direct Grant' ? grant.id : grant.source_id;
    const warranted = this.rows.warrants.some(
      (warrant) =>
        warrant.decision === 'Approved' &&
        warrant.subject_type === grant.source_type &&
        warrant.subject_id === subjectId &&
        during(warrant, at),
    );
    const reviewed = member.account_status === 'active' && !member.is_minor_account;
    return warranted && paidUp && adult && reviewed && !barred && (contact || view === 'reachable');
  }
}
