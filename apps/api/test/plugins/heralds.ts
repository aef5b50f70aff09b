// A plugin that uses every open list: it commissions heralds, whose role needs a warrant.
import { Injectable } from '@nestjs/common';
import { Column, Entity, ForeignKey } from 'typeorm';
import {
  ability,
  type Actor,
  addCacheGroup,
  Cache,
  type CacheStore,
  Contributes,
  Database,
  DETAILS,
  Details,
  type DetailSubject,
  Domain,
  ENDABLE_RECORD,
  EndableRecord,
  endings,
  migration,
  NAVIGATION,
  outdatesCache,
  Sections,
  setting,
  sql,
  type Transaction,
} from '@chancery/platform';
import { Grant, GRANT_SOURCES, Grants, type PowerChange } from '@chancery/rbac/api';
import { endWarrantsOf, WARRANT_SUBJECTS } from '@chancery/warrants/api';

declare module '@chancery/platform' {
  interface CacheGroups {
    heralds: true;
  }
  interface DetailSubjects {
    commission: DetailSubject;
  }
}

/** Not prefixed with the plugin's name, as nothing says that it must be. */
export const COMMISSION = 'Commission';
const COMMISSIONS = ability('heralds.commission', 'commission heralds');

@Entity('commissions')
export class Commission extends EndableRecord {
  @Column('int') @ForeignKey('members') member_id!: number;
  @Column('int') @ForeignKey('branches') branch_id!: number;
}

@Injectable()
@Contributes(WARRANT_SUBJECTS)
@Contributes(GRANT_SOURCES)
@Contributes(NAVIGATION)
export class Commissions {
  readonly type = COMMISSION;
  // In an order of its own.
  readonly subjects = sql`SELECT true AS needs_warrant, 'Herald' AS name, public_id AS ref, ${COMMISSION}::text AS subject_type,
    id AS subject_id, member_id, branch_id, start_on, expires_on FROM commissions`;
  readonly counts: CacheStore<number>;

  constructor(
    private readonly db: Database,
    private readonly grants: Grants,
    private readonly details: Details,
    cache: Cache,
  ) {
    this.counts = cache.store({ name: 'commissions', groups: ['heralds'] });
  }

  /** Checks nothing itself, so that the gate alone decides. */
  commission(actor: Actor, member_id: number, branch_id: number, role_id: number) {
    return this.db.command(actor, async (tx) => {
      const held = { member_id, branch_id, start_on: tx.now };
      const commission = await tx.insert(Commission, held);
      await tx.insert(Grant, { ...held, role_id, source_type: COMMISSION, source_id: commission.id });
      return commission;
    });
  }

  detail(actor: Actor, commission: Commission) {
    return this.details.extend(actor, 'commission', commission, { actions: [] });
  }

  requireMayGive({ actor }: PowerChange, grant: Grant) {
    actor.require(COMMISSIONS, grant.branch_id);
  }

  mayTake({ actor }: PowerChange, grant: Grant) {
    return actor.can(COMMISSIONS, grant.branch_id);
  }

  async end(tx: Transaction, grant: Grant, at: Date, reason: string) {
    await tx.updateAll(Commission, endings(tx, await tx.findAll(Commission, { id: grant.source_id! }), at, reason));
    await this.grants.end(tx, [grant], at, reason);
    await endWarrantsOf(tx, [{ subject_type: COMMISSION, subject_id: grant.source_id! }], at, 'Released', reason);
  }

  async navigation(actor: Actor) {
    if (!actor.can(COMMISSIONS)) return [];
    const badge = await this.counts.get('all', () => this.db.count(sql`commissions`));
    return [
      {
        label: `${actor.name}’s heralds`,
        path: '/heralds',
        section: Sections.people,
        order: 5,
        icon: 'heralds',
        badge,
      },
    ];
  }
}

const SUBJECTS = ['member', 'branch', 'role', 'permission', 'roster', 'service-principal', 'term', 'recommendation'];

const addingTo = (subject: any) => {
  @Contributes(DETAILS)
  class Addition {
    readonly subject = subject;
    extend = (_actor: Actor, { id }: DetailSubject) => ({ actions: [`cry ${subject} ${id}`] });
  }
  return Addition;
};

@Domain({
  name: 'Heralds',
  description: 'Commissions heralds.',
  plugin: { activeByDefault: true },
  providers: [Commissions, ...[...SUBJECTS, 'commission'].map(addingTo)],
  entities: [Commission],
  migrations: [
    migration(
      2026_12_20_10000,
      'CreateCommissions',
      `CREATE TABLE commissions (
        ${ENDABLE_RECORD}, member_id int NOT NULL REFERENCES members, branch_id int NOT NULL REFERENCES branches
      );
      ${addCacheGroup('heralds')}
      ${outdatesCache('commissions', 'heralds')}`,
    ),
  ],
  cacheGroups: ['heralds'],
  abilities: { commission: COMMISSIONS },
  settings: [setting.text('Heralds.Cry', 'Oyez', 'How a herald begins.')],
})
export class HeraldsModule {}
