import { type ComponentType, createContext, lazy } from 'react';
import type { Schemas } from '@chancery/api-client';

/**
 * The records that have a `RecordPage`, each of which has `tabs`, `panels` and `actions` slots. A domain adds its own
 * with `declare module '@chancery/ui'`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface PageRecords {}

type PageSlots = { [K in keyof PageRecords as `${K}.${'tabs' | 'panels' | 'actions'}`]: PageRecords[K] };

/** The places where one domain's page shows another's parts, and the record that each passes. It is open likewise. */
export interface SlotRecords extends PageSlots {
  /** Above the tiles, and in the column beside them. */
  'home.lead': Schemas['Me'];
  'home.panels': Schemas['Me'];
  /** Above every page. */
  'shell.notices': { actions: string[] };
  /** On a member's public profile. */
  'profile.panels': Schemas['PublicProfile'];
  /** On the page that visitors see first. */
  'front-door.panels': { actions: string[] };
  /** An option may choose the page that follows set-up. */
  'set-up.options': { actions: string[]; next: string; goNextTo(path: string): void };
}
export type SlotName = keyof SlotRecords;

export type SlotProps<S extends SlotName> = { record: SlotRecords[S] };

export interface SlotEntry {
  slot: SlotName;
  /** Unique in its slot. A tab's key appears in the URL. */
  key: string;
  label?: string;
  order: number;
  /** Shown only if the server lists this among the record's `actions`. A plugin that is off lists none. */
  when?: string;
  /** Asked at each drawing. While it is false, the part is not even loaded. */
  wanted?: () => boolean;
  /** A count beside a tab's label. Zero shows nothing. */
  badge?: (record: never) => number | undefined;
  /** A tab that has nothing to show or to do is left out, unless the address names it. */
  idle?: (record: never) => boolean;
  Component: ComponentType<{ record: never }>;
}

export interface WebRoute {
  path: string;
  /** Visitors may open it. Otherwise they are sent to sign in first. */
  open?: boolean;
  Component: ComponentType;
}

export interface OfflinePage {
  label: string;
  path: string;
}

/** What a domain or plugin adds to the web app. Pages and slots load on first use. */
export interface WebManifest {
  routes: WebRoute[];
  slots?: SlotEntry[];
  /** Pages that work without signal. The shell offers them when the server cannot be reached. */
  offlinePages?: OfflinePage[];
  /** For the navigation items that the server's manifest declares. */
  icons?: Record<string, ComponentType<{ size?: number; stroke?: number }>>;
}

type Loader<Props> = () => Promise<{ default: ComponentType<Props> }>;

export const route = (path: string, load: Loader<object>, options: { open?: boolean } = {}): WebRoute => ({
  path,
  Component: lazy(load),
  ...options,
});

export function slot<S extends SlotName>(
  name: S,
  entry: Omit<SlotEntry, 'slot' | 'Component' | 'badge' | 'idle'> & {
    badge?: (record: SlotRecords[S]) => number | undefined;
    idle?: (record: SlotRecords[S]) => boolean;
  },
  load: Loader<SlotProps<S>>,
): SlotEntry {
  return { slot: name, ...entry, Component: lazy(load) };
}

export const SlotsContext = createContext<SlotEntry[]>([]);
