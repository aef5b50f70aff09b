import { Injectable } from '@nestjs/common';
import { guardianOf, Member, MemberAbilities } from '@chancery/members/api';
import {
  type Ability,
  type Actor,
  anyOf,
  Batch,
  Cache,
  CACHE_GROUPS,
  type CacheStore,
  carries,
  Contributes,
  Database,
  DomainError,
  extensionPoint,
  groupBy,
  type Holding,
  liveHoldings,
  outranked,
  raise,
  RANKING,
  type Ranking,
  Registry,
  sql,
  type Sql,
} from '@chancery/platform';
import { MemberAccess } from '../access/member-access';

/** What a domain adds to the meaning of rank. It counts while its plugin is off, too. */
export interface RankSource {
  /** Abilities by which one person's word counts as one of several. */
  readonly signing?: readonly Ability[];
  /** A query for the ids of the permissions that mark approvers. Its tables must outdate a cache group. */
  readonly approverMarks?: Sql;
  /** Whether the member, who has these holdings, could open something more that the actor cannot. */
  exceeds?(actor: Actor, memberId: number, holdings: readonly Holding[]): Promise<boolean>;
}
export const RANK_SOURCES = extensionPoint<RankSource>('rank sources');

/**
 * Rank is all that an account could open: what it holds now, later or dormant, the permissions that mark approvers,
 * and the children whom it guards. An actor outranks a member by holding all of that now.
 */
@Injectable()
@Contributes(RANKING)
export class Ranks implements Ranking {
  private readonly marks: CacheStore<Set<number>>;
  private readonly children: CacheStore<Member[], number>;
  private readonly loads = new Batch(async (ids: number[]) => {
    const children = await this.db.preparedRows<Member>(sql`SELECT ${this.db.columnsOf(Member, 'm')} FROM members m
      WHERE guardian_id = ${anyOf(ids)} AND deleted IS NULL`);
    return groupBy(children, (child) => child.guardian_id!);
  });

  constructor(
    private readonly db: Database,
    private readonly access: MemberAccess,
    private readonly registry: Registry,
    cache: Cache,
  ) {
    this.marks = cache.store({ name: 'approver marks', groups: ['general', 'permission_structure'], most: 1 });
    this.children = cache.store({ name: 'guarded children', groups: CACHE_GROUPS, byMember: true, most: 5000 });
  }

  async outranks(actor: Actor, memberId: number): Promise<boolean> {
    if (actor.isSuperUser) return true;
    const [holdings, children] = await Promise.all([
      this.holdingsOf(actor, memberId),
      this.children.get(memberId, async () => (await this.loads.get(memberId)) ?? []),
    ]);
    const opens = (child: Member) =>
      guardianOf(child, actor.calendar) === null ||
      [MemberAbilities.viewPrivate, MemberAbilities.edit].every((ability) => actor.can(ability, child.branch_id));
    if (!children.every(opens) || !(await this.covers(actor, holdings))) return false;
    for (const source of this.registry.all(RANK_SOURCES))
      if (await source.exceeds?.(actor, memberId, holdings)) return false;
    return true;
  }

  /** Whether the actor holds, now, all that these holdings give. */
  async covers(actor: Actor, holdings: readonly Holding[]): Promise<boolean> {
    return !holdings.length || actor.outranks(holdings, await this.approverMarks());
  }

  /** Whoever sets an account's credentials can become its owner. A guardian reads the child's record already. */
  async requireMaySetCredentials(
    actor: Actor,
    { id, branch_id }: Pick<Member, 'id' | 'branch_id'>,
    deed: string,
    asGuardian = false,
  ): Promise<void> {
    if (actor.isSuperUser) return;
    if (!asGuardian)
      for (const one of [MemberAbilities.edit, MemberAbilities.viewPrivate]) actor.require(one, branch_id);
    if (!(await this.outranks(actor, id))) throw outranked(deed);
    // One person must never count as two.
    if (await this.decides(await this.holdingsOf(actor, id)))
      actor.requireSuperUser(`${deed} of a member who signs or approves`);
  }

  maySetCredentials(actor: Actor, member: Pick<Member, 'id' | 'branch_id'>, asGuardian?: boolean): Promise<boolean> {
    return this.requireMaySetCredentials(actor, member, 'change the credentials', asGuardian).then(
      () => true,
      (error: Error) => (error instanceof DomainError ? false : raise(error)),
    );
  }

  private async decides(holdings: Holding[]): Promise<boolean> {
    if (!holdings.length) return false;
    const marks = await this.approverMarks();
    const signing = this.registry.all(RANK_SOURCES).flatMap((source) => source.signing ?? []);
    return holdings.some((holding) => marks.has(holding.permission.id) || signing.some((one) => carries(holding, one)));
  }

  private async holdingsOf({ calendar }: Actor, memberId: number): Promise<Holding[]> {
    return liveHoldings(await this.access.holdingsOf(memberId, calendar), calendar.now);
  }

  private approverMarks(): Promise<Set<number>> {
    return this.marks.get('all', async () => {
      const queries = this.registry.all(RANK_SOURCES).flatMap((source) => source.approverMarks ?? []);
      return new Set(queries.length ? await this.db.column<number>(sql.join(queries, ' UNION ')) : []);
    });
  }
}
