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

/** A line of a new kingdom's checklist, which super users see on Home until the first warrant is signed. */
export interface FirstStep {
  /** Branches are 10, members 20, offices 30, and the first warrant 90. */
  order: number;
  title: string;
  detail: string;
  done: boolean;
  /** The list can be finished without it. */
  optional?: boolean;
  /** Left out while an earlier step must come first. */
  action?: StepAction;
}

/** A page to go to, or a route under `/api/v1` to post to at once. With `asksMember`, the body gains `member_id`. */
export type StepAction = { label: string } & (
  { page: string } | { post: string; body?: object; asksMember?: boolean; done: string }
);

export interface StepSource {
  steps(actor: Actor): Promise<FirstStep[]>;
}

export const FIRST_STEPS = extensionPoint<StepSource>('first steps');
