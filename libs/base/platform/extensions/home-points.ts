import type { Actor } from '../access/actor';
import { extensionPoint } from '../modules/extension-point';
import type { NavigationItem } from '../modules/manifest';

export type ComputedItem = Omit<NavigationItem, 'access'> & { badge?: number };

/** Navigation that depends on the reader, such as an item for each of their queues. It is asked for visitors too. */
export interface NavigationSource {
  navigation(actor: Actor): ComputedItem[] | Promise<ComputedItem[]>;
}
export const NAVIGATION = extensionPoint<NavigationSource>('navigation');

/** A count beside the navigation item with this path. Zero shows nothing. */
export interface Badge {
  readonly path: string;
  /** Null hides the item, for a reader who may open the page but has no use for it. */
  count(actor: Actor): Promise<number | null>;
}
export const BADGES = extensionPoint<Badge>('badges');

export interface AttentionItem {
  /** `act`: waits for the reader. `warn`: will go wrong unless someone acts. `hold`: something that the reader holds. */
  kind: 'act' | 'warn' | 'hold';
  title: string;
  detail: string;
  /** Where the remedy is. Give a path only if the reader may open it. */
  path: string | null;
  /** The words on a button that leads there. */
  remedy?: string;
  /** An `INBOX` source lists the same thing, so Home does not show this line. */
  inInbox?: boolean;
}

/** Lines for the home page's answer to "what needs me?". */
export interface AttentionSource {
  attention(actor: Actor): Promise<AttentionItem[]>;
}
export const ATTENTION = extensionPoint<AttentionSource>('attention');
