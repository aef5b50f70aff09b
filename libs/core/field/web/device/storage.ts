import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import { useSyncExternalStore } from 'react';
import type { Schemas } from '@chancery/api-client';

export type Pack = Schemas['FieldPack'];
export type Person = Schemas['PackMember'];
export type Heard = Schemas['HeardRecord'];

/** One gathering on this device: all but the pack's members, which are large and never change. */
export interface Desk {
  /** The gathering's. */
  id: string;
  name: string;
  owner: number;
  pack_id: string;
  expires_at: string;
  /** What to add to this device's clock to get the server's. */
  skew: number;
  /** The server's time when it was last heard from. */
  heard_at: string;
  cancelled?: boolean;
  cursor: number;

  heard: Heard[];
  /** Members who were read again after the pack was made. */
  fresh: Record<string, { person: Person; at: string }>;
}

/** A record that was made here. It stays until the server has answered, and a refused one until it is dismissed. */
export interface Made {
  record: Schemas['FieldRecordInput'];
  owner: number;
  owner_name: string;
  gathering: Schemas['NamedRef'];
  pack_id: string;
  /** Says what it is once the pack has gone. */
  label: string;
  state: 'waiting' | 'sent' | 'refused';
  reasons?: Schemas['CodedReason'][];
}

/** A list table's entrants. They are only ids, so they can outlast an ended sign-in. */
export interface Entrants {
  key: string;
  expires_at: string;
  ids: string[];
}

interface Stores extends DBSchema {
  packs: { key: string; value: Pack };
  desks: { key: string; value: Desk };
  records: { key: string; value: Made };
  entrants: { key: string; value: Entrants };
}

export interface Device {
  desks: Desk[];
  records: Made[];
  entrants: Entrants[];
}

const ALL = ['packs', 'desks', 'records', 'entrants'] as const;
let opening: Promise<IDBPDatabase<Stores>> | undefined;

/** Every later version of the app must read these stores as they are: they hold records that were not sent. */
export const storage = () =>
  (opening ??= openDB<Stores>('chancery-field', 1, {
    upgrade(db) {
      db.createObjectStore('packs', { keyPath: 'gathering.id' });
      db.createObjectStore('desks', { keyPath: 'id' });
      db.createObjectStore('records', { keyPath: 'record.key' });
      db.createObjectStore('entrants', { keyPath: 'key' });
    },
    // Safari closes the connection of a page that has been in the background.
    terminated: () => (opening = undefined),
  }));

const begin = async () => (await storage()).transaction(ALL, 'readwrite', { durability: 'strict' });
export type Writing = Awaited<ReturnType<typeof begin>>;

let device: Device | undefined;
const listeners = new Set<() => void>();
const otherTabs = new BroadcastChannel('chancery-field');
otherTabs.onmessage = () => void readDevice();

export async function readDevice(): Promise<Device> {
  const tx = (await storage()).transaction(['desks', 'records', 'entrants']);
  const [desks, records, entrants] = await Promise.all([
    tx.objectStore('desks').getAll(),
    tx.objectStore('records').getAll(),
    tx.objectStore('entrants').getAll(),
  ]);
  device = { desks, records: records.sort((a, b) => a.record.at.localeCompare(b.record.at)), entrants };
  for (const listener of listeners) listener();
  return device;
}

/** It resolves once the change is on the disk, so that nothing is shown as done which a flat battery could undo. */
export async function write(change: (tx: Writing) => Promise<unknown>): Promise<void> {
  const tx = await begin();
  await Promise.all([change(tx), tx.done]);
  otherTabs.postMessage(null);
  await readDevice();
}

export function changeDesk(id: string, change: (desk: Desk) => Partial<Desk>): Promise<void> {
  return write(async (tx) => {
    const desk = await tx.objectStore('desks').get(id);
    if (desk) await tx.objectStore('desks').put({ ...desk, ...change(desk) });
  });
}

function subscribe(listener: () => void) {
  listeners.add(listener);
  if (!device) void readDevice();
  return () => void listeners.delete(listener);
}

/** Undefined until it has been read. */
export const useDevice = (): Device | undefined => useSyncExternalStore(subscribe, () => device);

/** The server's time, as well as this device can tell. A wrong clock is corrected, and one that is put back is not followed. */
export const timeAt = ({ skew, heard_at }: Desk): Date => new Date(Math.max(Date.now() + skew, Date.parse(heard_at)));
