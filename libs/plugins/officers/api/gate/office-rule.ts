import { Injectable } from '@nestjs/common';
import {
  Actor,
  Actors,
  ALWAYS,
  Contributes,
  Database,
  type Holding,
  notEnded,
  type Reader,
  sql,
} from '@chancery/platform';
import {
  lengthens,
  POWER_RULES,
  type PowerChange,
  type PowerRule,
  RANK_SOURCES,
  type RankSource,
  requireMayAttachRole,
  requireMayConfer,
} from '@chancery/rbac/api';
import { OfficerAbilities } from '../officer-abilities';
import { Office } from '../offices/office';
import { type OfficeReach, OfficeReaches } from '../terms/office-reach';
import { Term } from '../terms/term';

const { reachDeputies, reachDirectReports, reachTree } = OfficerAbilities;
const FROM_OWN_OFFICE = [reachDeputies, reachDirectReports, reachTree];

const liveTermsOf = (reader: Reader, memberId: number | null, now: Date) =>
  reader.findAll(Term, sql`member_id = ${memberId} AND ${notEnded('officers_officers', now)}`);

/** A term is power even without a role, since it gives reach over the offices below it. */
@Injectable()
@Contributes(POWER_RULES)
export class TermRule implements PowerRule {
  readonly tables = ['officers_officers'];

  async review(change: PowerChange): Promise<void> {
    for (const { before, row } of (await change.rows(Term)).filter(lengthens))
      change.requireNotOwn(row.member_id, before ? 'lengthen their own term' : 'give themselves an office');
  }
}

/** What an office gives, and whose reach it is in. */
@Injectable()
@Contributes(POWER_RULES)
@Contributes(RANK_SOURCES)
export class OfficeRule implements PowerRule, RankSource {
  readonly tables = ['officers_offices'];

  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly reaches: OfficeReaches,
  ) {}

  async review(change: PowerChange): Promise<void> {
    const { actor, tx } = change;
    const offices = await change.rows(Office);
    for (const { before, row } of offices) {
      const [had, has] = [before?.grants_role_id ?? null, row.grants_role_id];
      for (const roleId of [had, has]) if (roleId) requireMayConfer(actor, change.before.catalogue, roleId);
      if (had !== has) requireMayAttachRole(actor, 'set or change the role that an office gives');
    }
    if (!offices.some(({ changed }) => changed.includes('reports_to_id') || changed.includes('deputy_to_id'))) return;
    const person = await this.actors.at({ kind: 'member', id: actor.personId ?? 0, name: actor.name }, tx.calendar);
    const held = await liveTermsOf(tx, person.id, tx.now);
    const [was, is] = [await this.reaches.of(this.db, person, held), await this.reaches.of(tx, person, held)];
    if (this.reachesMore(held, is, was)) actor.requireSuperUser('bring an office that gives a role under their own');
  }

  /** Two officers with one role differ by the offices that they may fill. */
  async exceeds(actor: Actor, memberId: number, holdings: readonly Holding[]): Promise<boolean> {
    const reaching = holdings.filter(({ permission }) =>
      FROM_OWN_OFFICE.some(({ name }) => permission.abilities.has(name)),
    );
    if (!reaching.length || actor.can(OfficerAbilities.reachAll, null)) return false;
    const held = await liveTermsOf(this.db, memberId, actor.calendar.now);
    const inForce = reaching.map((holding) => ({ ...holding, windows: [ALWAYS] }));
    const member = new Actor({ kind: 'member', id: memberId, name: '' }, inForce, actor.calendar);
    return this.reachesMore(held, await this.reaches.of(this.db, member, held), await this.reaches.of(this.db, actor));
  }

  private reachesMore(held: Term[], these: OfficeReach, those: OfficeReach): boolean {
    const offices = [...these.establishment.offices.values()].filter((office) => office.grants_role_id !== null);
    return held.some(({ branch_id }) => {
      const branch = these.tree.get(branch_id)!;
      return offices.some((office) => {
        const same = those.establishment.offices.get(office.id);
        return same && these.covers({ office, branch }) && !those.covers({ office: same, branch });
      });
    });
  }
}
