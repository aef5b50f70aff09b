import { Injectable } from '@nestjs/common';
import { type BranchTree, BranchTrees } from '@chancery/branches/api';
import {
  accountObstacles,
  ageObstacles,
  backgroundCheckObstacles,
  maySignIn,
  Member,
  membershipObstacles,
  Warrantability,
} from '@chancery/members/api';
import {
  anyOf,
  applies,
  AUTHORITIES,
  type Authority,
  Batch,
  Cache,
  CACHE_GROUPS,
  type CacheStore,
  type Calendar,
  carries,
  contains,
  Contributes,
  Database,
  gaps,
  groupBy,
  type Holding,
  inForce,
  merge,
  notEnded,
  type Obstacle,
  type Place,
  type Power,
  type Reader,
  Registry,
  Settings,
  sql,
  type Sql,
  Transaction,
  unique,
} from '@chancery/platform';
import { type Catalogue, Catalogues } from '../catalogue';
import { Grant } from '../grants/grant';
import { REQUIRE_WARRANTS } from '../rbac-abilities';
import type { Role } from '../roles/role';
import { ACCOUNT_CONDITIONS, type AccountCondition } from './account-conditions';
import { buildHoldings } from './build-holdings';
import { backs, WARRANT_BACKING, warrantGaps } from './warrant-backing';

export interface Holder {
  member: Member;
  holdings: Holding[];
}

interface HoldersOptions {
  /** A deleted member's holdings are all dormant. */
  withDeleted?: boolean;
  /** These two save reading them again in a transaction. */
  catalogue?: Catalogue;
  tree?: BranchTree;
}

const asUnwarrantable = (obstacle: Obstacle): Obstacle => ({
  ...obstacle,
  explain: (calendar) => `A warrant counts only while its holder is warrantable. ${obstacle.explain(calendar)}`,
});

const ofRoles = (roles: Role[]) => sql`role_id = ANY(${roles.map(({ id }) => id)})`;
const liveGrantsOf = (roles: Role[], { now }: Calendar) => sql`${ofRoles(roles)} AND ${notEnded('member_roles', now)}`;

/** What members hold. Checks, row filters, lists of holders and explanations all start from `holders`. */
@Injectable()
@Contributes(AUTHORITIES)
export class MemberAccess implements Authority {
  readonly kind = 'member';
  private readonly store: CacheStore<Holding[], number>;
  private readonly loads = new Batch(async (ids: number[]) => {
    const grants = await this.db.preparedRows<Grant>(sql`SELECT ${this.db.columnsOf(Grant, 'g')} FROM member_roles g
      WHERE member_id = ${anyOf(ids)} ORDER BY id`);
    return groupBy(grants, (grant) => grant.member_id);
  });

  constructor(
    private readonly db: Database,
    private readonly catalogues: Catalogues,
    private readonly trees: BranchTrees,
    private readonly warrantability: Warrantability,
    private readonly settings: Settings,
    private readonly registry: Registry,
    cache: Cache,
  ) {
    this.store = cache.store({ name: 'member permissions', groups: CACHE_GROUPS, byMember: true, most: 5000 });
  }

  /** Windows rather than answers are cached, so nothing here goes stale as time passes. */
  holdingsOf(memberId: number, calendar: Calendar): Promise<Holding[]> {
    return this.store.get(memberId, async () => {
      const grants = (await this.loads.get(memberId)) ?? [];
      return (await this.holders(this.db, grants, calendar, { withDeleted: true }))[0]?.holdings ?? [];
    });
  }

  rolesOf(tx: Transaction, memberId: number): Promise<number[]> {
    return tx.column(
      sql`SELECT role_id FROM member_roles g WHERE member_id = ${memberId} AND ${notEnded('g', tx.now)}`,
    );
  }

  /** The members who have these grants, each with what the grants give. The number of statements is fixed. */
  async holders(reader: Reader, grants: Grant[], calendar: Calendar, options: HoldersOptions = {}): Promise<Holder[]> {
    if (!grants.length) return [];
    const grantsOf = groupBy(grants, (grant) => grant.member_id);
    const members = await reader.findAll(Member, { id: [...grantsOf.keys()] }, { withDeleted: options.withDeleted });
    const catalogue = options.catalogue ?? (await this.catalogues.get(reader));
    const tree = options.tree ?? (await this.trees.get(reader));
    const unwarrantable = await this.warrantability.obstacles(reader, members, calendar);
    const [source] = this.registry.all(WARRANT_BACKING);
    const backing = groupBy(
      (await source?.backingOf(reader, [...grantsOf.keys()])) ?? [],
      (warrant) => warrant.member_id,
    );
    const conditions: { condition: AccountCondition; failing: Set<number> }[] = [];
    for (const condition of this.registry.all(ACCOUNT_CONDITIONS)) {
      conditions.push({ condition, failing: new Set(await condition.failedBy(reader, [...grantsOf.keys()])) });
    }
    const enforced =
      reader instanceof Transaction
        ? await this.settings.getWithin(reader, REQUIRE_WARRANTS)
        : this.settings.get(REQUIRE_WARRANTS);

    return members.map((member) => ({
      member,
      holdings: buildHoldings(grantsOf.get(member.id)!, catalogue, tree, (permission, grant, title) => {
        const personal = [
          ...accountObstacles(member),
          ...(permission.require_active_membership ? membershipObstacles(member, calendar) : []),
          ...(permission.require_active_background_check ? backgroundCheckObstacles(member, calendar) : []),
          ...(permission.require_min_age ? ageObstacles(member, permission.require_min_age, calendar) : []),
          ...conditions
            .filter(({ condition, failing }) => failing.has(member.id) && condition.appliesTo(permission))
            .map(({ condition }) => condition.obstacle),
        ];
        if (!permission.requires_warrant || !enforced) return personal;
        const isNew = ({ code, window }: Obstacle) =>
          !personal.some(
            (said) => said.code === code && said.window.start === window.start && said.window.end === window.end,
          );
        const warrants = (backing.get(member.id) ?? []).filter((warrant) => backs(warrant, grant));
        return [
          ...warrantGaps(warrants, title),
          ...personal,
          ...unwarrantable.get(member.id)!.filter(isNew).map(asUnwarrantable),
        ];
      }),
    }));
  }

  /** Everyone with a grant of these roles that has not ended by the calendar's instant, and meets `among`. */
  async holdersOfRoles(reader: Reader, roles: Role[], calendar: Calendar, among?: Sql): Promise<Holder[]> {
    return this.holders(reader, await reader.findAll(Grant, sql.and(liveGrantsOf(roles, calendar), among)), calendar);
  }

  /** The grants that could reach any of these places: those at one or above it, and those with a Global permission. */
  async grantsNear(reader: Reader, places: (number | null)[]): Promise<Sql> {
    const [catalogue, tree] = [await this.catalogues.get(reader), await this.trees.get(reader)];
    const lines = places.flatMap((place) => (place ? [place, ...tree.ancestors(place).map(({ id }) => id)] : []));
    const global = catalogue.rolesWhere(({ scoping_rule }) => scoping_rule === 'Global');
    return sql`(branch_id = ANY(${unique(lines)}::int[]) OR ${ofRoles(global)})`;
  }

  /** Who has this power at this place at the calendar's instant. Each keeps only the holdings that give it. With `enough`, it may stop once it has found so many. */
  async holdersOf(reader: Reader, power: Power, place: Place, calendar: Calendar, enough?: number): Promise<Holder[]> {
    const catalogue = await this.catalogues.get(reader);
    const near = place && (await this.grantsNear(reader, [place]));
    const candidates = sql.and(liveGrantsOf(catalogue.rolesCarrying(power), calendar), near);
    const gives = (holding: Holding) =>
      carries(holding, power) && applies(holding, power, place) && inForce(holding, calendar.now.getTime());
    const among = async (where: Sql) =>
      (await this.holders(reader, await reader.findAll(Grant, where), calendar))
        .map(({ member, holdings }) => ({ member, holdings: holdings.filter(gives) }))
        .filter(({ holdings }) => holdings.length);
    if (enough === undefined) return among(candidates);
    const some = await among(
      sql`${candidates} AND member_id IN (SELECT member_id FROM member_roles WHERE ${candidates} LIMIT ${enough * 10})`,
    );
    return some.length >= enough ? some : among(candidates);
  }

  /** Until when the kingdom has a super user without a break, or undefined if it has none now. */
  async superUserUntil(reader: Reader, calendar: Calendar): Promise<number | undefined> {
    const roles = (await this.catalogues.get(reader)).rolesWhere(({ is_super_user }) => is_super_user);
    const mendable = this.registry.all(ACCOUNT_CONDITIONS).map(({ obstacle }) => obstacle);
    const windows = (await this.holdersOfRoles(reader, roles, calendar))
      .filter(({ member }) => maySignIn(member, calendar))
      .flatMap(({ holdings }) =>
        holdings.filter(({ permission, reach }) => permission.is_super_user && reach.everywhere),
      )
      .flatMap(({ obstacles }) => gaps(obstacles.filter((one) => !mendable.includes(one)).map(({ window }) => window)));
    return merge(windows).find((window) => contains(window, calendar.now.getTime()))?.end;
  }
}
