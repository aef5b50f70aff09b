import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { Cache, Database, type Holding, type Reader, Registry, Settings, type Transaction } from '@chancery/platform';
import { MemberAccess } from '../access/member-access';
import { Catalogues } from '../catalogue';
import { Grant } from '../grants/grant';
import { CATALOGUE_TABLES } from './catalogue-rule';
import { LastSuperUser } from './last-super-user';
import { OwnGain } from './own-gain';
import { type Objection, PowerChange, type Side } from './power-change';
import { POWER_RULES } from './power-rule';
import { Ranks } from './ranks';

/** The one check that every command passes, just before it commits, if it has written anything that bears on power. */
@Injectable()
export class PowerGate {
  constructor(
    private readonly db: Database,
    private readonly cache: Cache,
    private readonly settings: Settings,
    private readonly registry: Registry,
    private readonly catalogues: Catalogues,
    private readonly trees: BranchTrees,
    private readonly access: MemberAccess,
    private readonly ranks: Ranks,
    private readonly ownGain: OwnGain,
    private readonly lastSuperUser: LastSuperUser,
  ) {
    db.guardWith((tx) => this.pass(tx));
  }

  async pass(tx: Transaction): Promise<void> {
    const [first] = await this.objections(tx);
    if (first) throw first.error;
  }

  /** All that speaks against the command's writes so far. With `tx.rehearse`, it lets a preview name each refusal. */
  async objections(tx: Transaction): Promise<Objection[]> {
    const { actor, powerWrites } = tx;
    const { tables } = powerWrites;
    if (!tables.length) return [];
    // The turn lasts until the commit. So what is committed now is exactly the kingdom before this command.
    await tx.takeTurn('power');
    await this.cache.refresh();
    await this.settings.load();
    const change = new PowerChange(tx, await this.side(this.db, tx), await this.side(tx, tx), (memberId) =>
      this.ranks.outranks(actor, memberId),
    );
    if (actor.kind !== 'system') {
      const rules = this.registry.all(POWER_RULES);
      for (const rule of rules) {
        if (rule.tables.some((table) => tables.includes(table)) && (rule.bindsSuperUsers || !actor.isSuperUser))
          await change.about(undefined, () => rule.review(change));
      }
      const unruled = tables.filter((table) => !rules.some((rule) => rule.tables.includes(table)));
      if (!actor.isSuperUser) for (const id of powerWrites.members(unruled)) await this.byRankAlone(change, id);
      await change.about(actor.personId ?? undefined, () => this.ownGain.review(change));
    }
    await change.about(undefined, () => this.lastSuperUser.review(change));
    return change.objections;
  }

  /** For a plugin's table that has no rule of its own. */
  private byRankAlone(change: PowerChange, memberId: number): Promise<void> {
    return change.about(memberId, async () => {
      if ((await change.gains(memberId)) || (await change.loses(memberId)))
        await change.requireRank(memberId, 'change the powers');
    });
  }

  private async side(reader: Reader, { powerWrites, actor, calendar }: Transaction): Promise<Side> {
    const sourceOf = (...tables: string[]) =>
      tables.some((one) => powerWrites.tables.includes(one)) ? reader : this.db;
    const catalogue = await this.catalogues.get(sourceOf(...CATALOGUE_TABLES));
    const tree = await this.trees.get(sourceOf('branches'));
    const load = async () => {
      const member_id = [...powerWrites.members(), actor.personId ?? 0];
      const grants = await reader.findAll(Grant, { member_id });
      const holders = await this.access.holders(reader, grants, calendar, { catalogue, tree, withDeleted: true });
      return new Map(holders.map(({ member, holdings }) => [member.id, holdings]));
    };
    let loaded: Promise<Map<number, Holding[]>> | undefined;
    return { reader, catalogue, tree, holdingsOf: async (id) => (await (loaded ??= load())).get(id) ?? [] };
  }
}
