import type { Calendar } from '../time/calendar';
import { contains, type Window } from '../time/window';
import type { Ability } from './ability';
import type { Reach } from './reach';

/** A span of time in which one condition fails. */
export interface Obstacle {
  readonly code: string;
  readonly window: Window;
  /** A sentence for the member and for an officer alike, with its remedy. The calendar's `now` sets the tense. */
  explain(calendar: Calendar): string;
}

/** One permission through one grant: where it applies, and when. */
export interface Holding {
  readonly permission: {
    readonly id: number;
    readonly name: string;
    readonly abilities: ReadonlySet<string>;
    readonly is_super_user: boolean;
    readonly requires_warrant: boolean;
  };
  readonly grant: { readonly id: number; readonly role_id: number; readonly window: Window; readonly title: string };
  readonly reach: Reach;
  /** "Stargate and its children" */
  readonly reachLabel: string;
  readonly obstacles: readonly Obstacle[];
  /** All time, less the obstacles. */
  readonly windows: readonly Window[];
}

/** An ability, or a permission itself. A super user carries every ability, but not the permissions that mark approvers. */
export type Power = Ability | { readonly permissionId: number; readonly label: string };

export function carries({ permission }: Holding, power: Power): boolean {
  if ('permissionId' in power) return permission.id === power.permissionId;
  return permission.is_super_user || permission.abilities.has(power.name);
}

/** `undefined` asks for anywhere at all; `null` is a record that belongs to no branch. */
export type Place = number | null | undefined;

export function applies({ reach }: Holding, power: Power, place: Place): boolean {
  if ('kingdomWide' in power && power.kingdomWide) return reach.everywhere;
  return place === undefined ? !reach.isEmpty : reach.covers(place);
}

export const inForce = (holding: Holding, at: number): boolean =>
  holding.windows.some((window) => contains(window, at));

/** Those that give something now, or may yet, whatever stands in their way at present. */
export const liveHoldings = (holdings: readonly Holding[], now: Date): Holding[] =>
  holdings.filter(
    ({ grant: { window }, reach }) => window.end > Math.max(window.start, now.getTime()) && !reach.isEmpty,
  );

export const abilitiesOf = ({ abilities }: Holding['permission']): Power[] =>
  [...abilities].map((name) => ({ name, label: name, kingdomWide: false }));
