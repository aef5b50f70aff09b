import { Injectable } from '@nestjs/common';
import { Cache, type CacheVersions } from '../cache/cache';
import type { Transaction } from '../database/transaction';
import { forbidden } from '../errors/domain-error';
import { extensionPoint } from '../modules/extension-point';
import { Registry } from '../modules/registry';
import { TIME_ZONE } from '../settings/platform-settings';
import { Settings } from '../settings/settings';
import { Calendar } from '../time/calendar';
import { Clock } from '../time/clock';
import { Actor, type Identity } from './actor';
import type { Holding } from './holding';

/** The port through which the platform asks what one kind of actor holds. */
export interface Authority {
  readonly kind: 'member' | 'service';
  holdingsOf(id: number, calendar: Calendar): Promise<readonly Holding[]>;
  /** The roles that it holds or will hold, also those without permissions, which leave no holding. */
  rolesOf(tx: Transaction, id: number): Promise<number[]>;
  /** Does the work, and refuses it if the kingdom is then left without a super user. */
  keepingSuperUser?<T>(tx: Transaction, work: () => Promise<T>, onlyMemberId?: number): Promise<T>;
}
export const AUTHORITIES = extensionPoint<Authority>('authorities');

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
    const calendar = await this.calendar(versions);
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
    if (actor.memberId === memberId) return true;
    return actor.outranks(await this.authority('member')!.holdingsOf(memberId, actor.calendar));
  }

  /** Whoever controls a member's e-mail or password can become them, so it takes at least their powers. */
  async requireOutranks(actor: Actor, memberId: number, deed: string): Promise<void> {
    const message = `You may not ${deed} of a member whose abilities or reach exceed your own.`;
    if (!(await this.outranks(actor, memberId))) throw forbidden(message, [{ code: 'OUTRANKED', message }]);
  }

  /** Widening a role that one holds, or will hold, would be giving oneself power. */
  async requireNotWideningOwn(tx: Transaction, roleIds: number[]): Promise<void> {
    const { actor } = tx;
    const held = (await this.authority(actor.kind)?.rolesOf(tx, actor.id!)) ?? [];
    if (held.some((id) => roleIds.includes(id))) actor.requireSuperUser('widen a role that they hold');
  }

  /** Wrap every change that could take away the last super user. Name the member if it changes only their record. */
  keepingSuperUser<T>(tx: Transaction, work: () => Promise<T>, onlyMemberId?: number): Promise<T> {
    return this.authority('member')!.keepingSuperUser!(tx, work, onlyMemberId);
  }

  private authority(kind: Identity['kind']): Authority | undefined {
    return this.registry.all(AUTHORITIES).find((authority) => authority.kind === kind);
  }

  private async calendar(versions?: CacheVersions): Promise<Calendar> {
    if (versions) this.cache.observe(versions);
    else await this.cache.refresh();
    await this.settings.load();
    return new Calendar(this.clock.now(), this.settings.get(TIME_ZONE));
  }
}
