import { Injectable } from '@nestjs/common';
import { type DomainError, forbidden } from '@chancery/basics';
import { Cache } from '../cache/cache';
import type { CacheVersions } from '../modules/cache-groups';
import type { Transaction } from '../commands/transaction';
import { extensionPoint } from '../modules/extension-point';
import { Registry } from '../extensions/registry';
import { TIME_ZONE } from '../modules/platform-settings';
import { Settings } from '../settings/settings';
import { Calendar } from '../time/calendar';
import { Clock } from '../time/clock';
import { Actor, type Identity } from '../access/actor';
import type { Holding } from '../access/holding';

/** The port through which the platform asks what one kind of actor holds. */
export interface Authority {
  readonly kind: 'member' | 'service';
  holdingsOf(id: number, calendar: Calendar): Promise<readonly Holding[]>;
  /** The roles that it holds or will hold, also those without permissions, which leave no holding. */
  rolesOf(tx: Transaction, id: number): Promise<number[]>;
}
export const AUTHORITIES = extensionPoint<Authority>('authorities');

/** The port through which domains below access ask about rank, to show only the actions that the gate will allow. */
export interface Ranking {
  outranks(actor: Actor, memberId: number): Promise<boolean>;
}
export const RANKING = extensionPoint<Ranking>('ranking');

export function outranked(deed: string): DomainError {
  const message = `You may not ${deed} of a member whose abilities or reach exceed your own. Ask a super user, or an officer who holds all that they do.`;
  return forbidden(message, [{ code: 'OUTRANKED', message }]);
}

/** Makes actors. Every request, job and command starts here, which also brings caches and settings up to date. */
@Injectable()
export class Actors {
  constructor(
    private readonly clock: Clock,
    private readonly cache: Cache,
    private readonly settings: Settings,
    private readonly registry: Registry,
  ) {}

  /** Pass `versions` if the query that found the identity read them too. */
  async of(identity: Identity, versions?: CacheVersions): Promise<Actor> {
    return this.at(identity, await this.calendar(versions));
  }

  /** Someone else, at the instant of a request that is under way. */
  async at(identity: Identity, calendar: Calendar): Promise<Actor> {
    const authority = this.authority(identity.kind);
    return new Actor(identity, authority ? await authority.holdingsOf(identity.id!, calendar) : [], calendar);
  }

  anonymous(): Promise<Actor> {
    return this.of({ kind: 'anonymous', id: null, name: 'A visitor' });
  }

  async system(name?: string): Promise<Actor> {
    return Actor.system(await this.calendar(), name);
  }

  async outranks(actor: Actor, memberId: number): Promise<boolean> {
    return actor.memberId === memberId || this.ranking.outranks(actor, memberId);
  }

  async requireOutranks(actor: Actor, memberId: number, deed: string): Promise<void> {
    if (!(await this.outranks(actor, memberId))) throw outranked(deed);
  }

  /** Widening a role that one holds, or will hold, would be giving oneself power. A token holds its issuer's too. */
  async requireNotWideningOwn(tx: Transaction, roleIds: number[]): Promise<void> {
    const { kind, id, issuerId } = tx.actor;
    const held = [
      ...((await this.authority(kind)?.rolesOf(tx, id!)) ?? []),
      ...(issuerId ? await this.authority('member')!.rolesOf(tx, issuerId) : []),
    ];
    if (held.some((one) => roleIds.includes(one))) tx.actor.requireSuperUser('widen a role that they hold');
  }

  /** @deprecated The gate keeps the last super user through every command. */
  keepingSuperUser<T>(_tx: Transaction, work: () => Promise<T>, _onlyMemberId?: number): Promise<T> {
    return work();
  }

  private get ranking(): Ranking {
    return this.registry.all(RANKING)[0]!;
  }

  private authority(kind: Identity['kind']): Authority | undefined {
    return this.registry.all(AUTHORITIES).find((authority) => authority.kind === kind);
  }

  private async calendar(versions?: CacheVersions): Promise<Calendar> {
    await this.cache.catchUp(versions);
    await this.settings.load();
    return new Calendar(this.clock.now(), this.settings.get(TIME_ZONE));
  }
}
