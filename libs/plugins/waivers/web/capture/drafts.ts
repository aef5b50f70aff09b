import { openDB } from 'idb';
import type { Sheet } from './pages';

/** Pages that have not been sent. The key changes with them, so that the server can tell a retry from new pages. */
export interface Draft {
  key: string;
  sheets: Sheet[];
  changed: number;
}

/** They hold legal names, so each is found only under the member who made it. */
export type DraftName = [member: number, gathering: string, type: string];

const KEPT_DAYS = 30;

const open = () =>
  openDB<{ drafts: { key: DraftName; value: Draft } }>('chancery-waivers', 1, {
    upgrade: (db) => void db.createObjectStore('drafts'),
  });

/** It also drops what anyone has left on this device for too long. */
export async function readDraft(name: DraftName): Promise<Draft | undefined> {
  const db = await open();
  try {
    for (let at = await db.transaction('drafts', 'readwrite').store.openCursor(); at; at = await at.continue())
      if (at.value.changed < Date.now() - KEPT_DAYS * 86_400_000) await at.delete();
    return await db.get('drafts', name);
  } finally {
    db.close();
  }
}

export async function keepDraft(name: DraftName, draft: Draft): Promise<void> {
  const db = await open();
  await (draft.sheets.length ? db.put('drafts', draft, name) : db.delete('drafts', name)).finally(() => db.close());
}
