import type { Actor } from '../access/actor';
import { extensionPoint } from '../modules/extension-point';

export interface Found {
  label: string;
  about?: string | null;
  path: string;
  /** A key of `icons` in a web manifest. */
  icon: string;
}

export interface Search {
  /** At least two characters. */
  text: string;
  most: number;
  /** The caller's network, for what visitors may ask only so often. */
  network: string;
  /** Whether these texts together hold every word of the search, folded as names are. */
  matches(...texts: (string | null | undefined)[]): boolean;
}

/** A group of results in Find. It is asked for visitors too, and gives only what the reader may see. */
export interface Finder {
  readonly label: string;
  /** Tasks and pages are at 10, members at 20 and settings at 90. */
  readonly order: number;
  find(actor: Actor, search: Search): Found[] | Promise<Found[]>;
}
export const FINDERS = extensionPoint<Finder>('finders');
