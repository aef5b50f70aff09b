import { forbidden } from '@chancery/basics';
import type { Calendar } from '../time/calendar';
import { ALWAYS } from '../time/window';
import type { Ability } from './ability';
import { decide } from './decide';
import { abilitiesOf, applies, carries, type Holding, inForce, liveHoldings, type Place, type Power } from './holding';
import { Reach } from './reach';

export interface Identity {
  readonly kind: 'member' | 'service' | 'system' | 'anonymous';
  readonly id: number | null;
  readonly name: string;
  /** The sign-in or token that the request came with. */
  readonly credentialId?: string;
  /** For a service token, the member who issued it. */
  readonly issuerId?: number | null;
  /** A member who is not in good standing, or has a provisional password, opens their own record and no child's. */
  readonly confined?: boolean;
  /** The super user who is seeing the app as this member does. Such an actor changes nothing. */
  readonly viewer?: string;
}

const EVERYTHING: Holding = {
  permission: { id: 0, name: 'System', abilities: new Set(), is_super_user: true, requires_warrant: false },
  grant: { id: 0, role_id: 0, window: ALWAYS, title: 'System' },
  reach: Reach.EVERYWHERE,
  reachLabel: 'the whole kingdom',
  obstacles: [],
  windows: [ALWAYS],
};

/** Who is acting, with what powers, at one instant. Every service takes it first. */
export class Actor implements Identity {
  readonly kind: Identity['kind'];
  readonly id: number | null;
  readonly name: string;
  readonly credentialId?: string;
  readonly issuerId?: number | null;
  readonly confined?: boolean;
  readonly viewer?: string;

  constructor(
    identity: Identity,
    readonly holdings: readonly Holding[],
    readonly calendar: Calendar,
  ) {
    ({ kind: this.kind, id: this.id, name: this.name, credentialId: this.credentialId } = identity);
    ({ issuerId: this.issuerId, confined: this.confined, viewer: this.viewer } = identity);
  }

  /** Jobs and commands act with every ability. */
  static system(calendar: Calendar, name = 'Chancery'): Actor {
    return new Actor({ kind: 'system', id: null, name }, [EVERYTHING], calendar);
  }

  get memberId(): number | null {
    return this.kind === 'member' ? this.id : null;
  }

  /** The member whose act this counts as: the actor, or whoever issued its token. */
  get personId(): number | null {
    return this.memberId ?? this.issuerId ?? null;
  }

  /** The member id under which the actor acts for others, such as their children. */
  get agentId(): number | null {
    return this.confined ? null : this.memberId;
  }

  get isSuperUser(): boolean {
    return this.holdings.some(
      (holding) =>
        holding.permission.is_super_user && holding.reach.everywhere && inForce(holding, this.calendar.now.getTime()),
    );
  }

  /** Without a place, whether the actor may do it anywhere. */
  can(power: Power, place?: Place): boolean {
    for (const holding of this.holdings) if (this.gives(holding, power, place)) return true;
    return false;
  }

  reach(power: Power): Reach {
    const giving = this.holdings.filter((holding) => this.gives(holding, power, undefined));
    return Reach.union(giving.map(({ reach }) => reach));
  }

  /** Refuses with the reasons, and returns the reach for a list to filter by. */
  require(power: Power, place?: Place): Reach {
    if (this.can(power, place)) return this.reach(power);
    const { reasons } = decide(this.holdings, power, place, this.calendar);
    const lead = `You may not ${power.label}${place === undefined ? '' : ' here'}.`;
    throw forbidden([lead, ...reasons.map(({ message }) => message)].join(' '), reasons);
  }

  /** Any one of them will do. The refusal explains the one that the actor comes closest to. */
  requireAny(abilities: readonly Ability[], place?: Place): void {
    if (abilities.some((ability) => this.can(ability, place))) return;
    const closest = abilities.find((ability) => this.holdings.some((holding) => carries(holding, ability)));
    this.require(closest ?? abilities[0]!, place);
  }

  requireSuperUser(deed: string): void {
    const message = `Only a super user may ${deed}. Ask one to do it.`;
    if (!this.isSuperUser) throw forbidden(message, [{ code: 'SUPER_USER_ONLY', message }]);
  }

  requireInPerson(): void {
    const message = `You are seeing the app as ${this.name} does, and can change nothing. Stop viewing first.`;
    if (this.viewer !== undefined) throw forbidden(message, [{ code: 'READ_ONLY_VIEW', message }]);
  }

  /** For what only a person can do, such as signing. */
  requireMember(deed: string): number {
    if (this.memberId === null) throw forbidden(`Only a member may ${deed}.`);
    return this.memberId;
  }

  /**
   * Whether the actor has, now, every ability and reach that these holdings give or may yet give, and those of their
   * permissions that mark approvers.
   */
  outranks(holdings: readonly Holding[], approverMarks?: ReadonlySet<number>): boolean {
    if (this.isSuperUser) return true;
    return liveHoldings(holdings, this.calendar.now).every(({ permission, reach }) => {
      const mark = approverMarks?.has(permission.id) ? [{ permissionId: permission.id, label: permission.name }] : [];
      const powers = [...abilitiesOf(permission), ...mark];
      return !permission.is_super_user && powers.every((power) => this.reach(power).includes(reach));
    });
  }

  private gives(holding: Holding, power: Power, place: Place): boolean {
    return applies(holding, power, place) && inForce(holding, this.calendar.now.getTime()) && carries(holding, power);
  }
}
