import { useSyncExternalStore } from 'react';
import { api, ApiError } from '@chancery/api-client';
import { changeDesk, type Desk, type Made, readDevice, write } from './storage';

// With one bar of signal a request can hang for minutes. Giving up is harmless, as the server knows a record by its key.
const PATIENCE = 20_000;
/** Small enough to get through a poor signal. An authorization takes the server longer than a sign-in. */
const BATCH = 100;

function inTime<T>(request: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new ApiError(0, 'OFFLINE', 'The server did not answer in time.')), PATIENCE);
    void request.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

let trouble: ApiError | undefined;
const listeners = new Set<() => void>();

/** Why the last try failed, if it did. */
export const useTrouble = () =>
  useSyncExternalStore(
    (listener) => (listeners.add(listener), () => void listeners.delete(listener)),
    () => trouble,
  );

export function report(error?: ApiError): void {
  if (error?.message === trouble?.message) return;
  trouble = error;
  for (const listener of listeners) listener();
}

async function sendBatch(batch: Made[], pack_id = batch[0]!.pack_id): Promise<void> {
  const { gathering } = batch[0]!;
  const body = { pack_id, records: batch.map(({ record }) => record) };
  const outcomes = await inTime(api.post('/gatherings/{id}/field-records', { path: { id: gathering.id }, body }));
  await write(async (tx) => {
    const hasPack = await tx.objectStore('desks').count(gathering.id);
    // By key, so that an answer from something that is not our server, such as a hotspot's page, settles nothing.
    for (const made of batch) {
      const answer = outcomes.find(({ key }) => key === made.record.key);
      if (!answer) throw new ApiError(0, 'OFFLINE', 'The answer was not whole.');
      const state = answer.outcome === 'refused' ? 'refused' : 'sent';
      if (state === 'sent' && !hasPack) await tx.objectStore('records').delete(made.record.key);
      else await tx.objectStore('records').put({ ...made, state, reasons: answer.reasons });
    }
  });
}

/** A server that was restored may not know the pack, and then the records go under their maker's newer one. */
const sendUnderAnyPack = (batch: Made[]) =>
  sendBatch(batch).catch(async (error: ApiError) => {
    const { gathering, owner, pack_id } = batch[0]!;
    const desk = (await readDevice()).desks.find((one) => one.id === gathering.id && one.owner === owner);
    if (error.code !== 'UNKNOWN_PACK' || !desk || desk.pack_id === pack_id) throw error;
    await sendBatch(batch, desk.pack_id);
  });

/** Sends this member's waiting records, and nobody else's. One pack's trouble does not hold up another's. */
export async function sendRecords(memberId: number): Promise<void> {
  const waiting = (await readDevice()).records.filter(({ state, owner }) => state === 'waiting' && owner === memberId);
  let failure: unknown;
  for (const packId of new Set(waiting.map(({ pack_id }) => pack_id))) {
    const all = waiting.filter(({ pack_id }) => pack_id === packId);
    try {
      for (let from = 0; from < all.length; from += BATCH) await sendUnderAnyPack(all.slice(from, from + BATCH));
    } catch (error) {
      failure = error;
    }
  }
  if (failure) throw failure;
}

/** Says whether the pack has been outdated by a change of the gathering's dates. */
export async function hearNews({ id, pack_id, cursor, expires_at }: Desk): Promise<{ outdated: boolean }> {
  for (let after = cursor; ;) {
    const news = await inTime(api.get('/field-packs/{id}/news', { path: { id: pack_id }, query: { after } }));
    // Another tab may have heard the same, or have taken a new pack.
    await changeDesk(id, (desk) =>
      desk.pack_id === pack_id && desk.cursor === after
        ? {
            cursor: news.cursor,
            cancelled: news.cancelled,

            heard: [...desk.heard, ...news.records],
            heard_at: news.now,
            skew: Date.parse(news.now) - Date.now(),
          }
        : {},
    );
    if (!news.more) return { outdated: news.expires_at !== expires_at && !news.cancelled };
    after = news.cursor;
  }
}

/** With signal, the answer about one member is the server's own. */
export async function readAgain({ id, pack_id }: Desk, member_id: string): Promise<void> {
  const person = await inTime(api.get('/field-packs/{id}/members/{member_id}', { path: { id: pack_id, member_id } }));
  await changeDesk(id, (desk) => ({
    fresh: { ...desk.fresh, [person.id]: { person, at: new Date(Date.now() + desk.skew).toISOString() } },
  }));
}

/** Whether asking the server is worth a moment's wait. */
export const hasSignal = (): boolean => navigator.onLine && !trouble;
