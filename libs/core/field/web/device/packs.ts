import { api } from '@chancery/api-client';
import { keep, keepForOffline } from '@chancery/ui';
import { hearNews } from './exchange';
import { type Desk, readDevice, timeAt, write } from './storage';

/** Fetches a pack, in place of any earlier one. What was recorded under that is kept, and is sent under its own. */
export async function takePack(id: string, me: { id: number }): Promise<void> {
  const pack = await api.post('/gatherings/{id}/field-packs', { path: { id } });
  const { gathering, issued_at, expires_at } = pack;
  const desk: Desk = {
    ...{ ...gathering, owner: me.id, pack_id: pack.id, expires_at },
    ...{ skew: Date.parse(issued_at) - Date.now(), heard_at: issued_at, cursor: 0, heard: [], fresh: {} },
  };
  keep('field', true);
  await write((tx) => Promise.all([tx.objectStore('packs').put(pack), tx.objectStore('desks').put(desk)]));
  await Promise.all([hearNews(desk), keepForOffline()]);
}

/** Records that wait, or were refused, stay. */
export function dropPack(id: string): Promise<void> {
  return write(async (tx) => {
    await Promise.all([tx.objectStore('packs').delete(id), tx.objectStore('desks').delete(id)]);
    for (const { gathering, state, record } of await tx.objectStore('records').getAll())
      if (gathering.id === id && state === 'sent') await tx.objectStore('records').delete(record.key);
  });
}

/** A pack goes when its taker is no longer signed in here, and a week after its gathering. */
export async function dropStalePacks(memberId?: number): Promise<void> {
  const { desks, entrants } = await readDevice();
  const kept = desks.filter((desk) => desk.owner === memberId && timeAt(desk) < new Date(desk.expires_at));
  for (const desk of desks) if (!kept.includes(desk)) await dropPack(desk.id);
  const old = entrants.filter(
    ({ key, expires_at }) => new Date(expires_at) < new Date() && !kept.some(({ id }) => key.startsWith(id)),
  );
  if (old.length) await write((tx) => Promise.all(old.map(({ key }) => tx.objectStore('entrants').delete(key))));
}
