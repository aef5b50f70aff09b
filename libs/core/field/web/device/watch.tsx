import { Box } from '@mantine/core';
import { useQueryClient } from '@tanstack/react-query';
import { useEffect } from 'react';
import { useMatch } from 'react-router-dom';
import { ApiError } from '@chancery/api-client';
import { count, Notice, TextLink, useSession } from '@chancery/ui';
import { hearNews, report, sendRecords } from './exchange';
import { dropPack, dropStalePacks, takePack } from './packs';
import { type Made, readDevice, useDevice } from './storage';

const PAUSE = 3000;
/** The server has said that this pack is no longer theirs to hold. */
const WITHDRAWN = [403, 404, 409];

async function exchange(memberId: number, openId?: string): Promise<void> {
  const sending = await sendRecords(memberId).catch((error: Error) => error);
  const { desks } = await readDevice();
  for (const desk of desks.filter(({ id }) => id === (openId ?? id))) {
    const { outdated } = await hearNews(desk).catch(async (error: ApiError) => {
      if (WITHDRAWN.includes(error.status) && error.code !== 'UNKNOWN') await dropPack(desk.id);
      throw error;
    });
    if (outdated) await takePack(desk.id, { id: memberId });
  }
  if (sending) throw sending;
}

function useExchange(memberId: number | undefined, openId: string | undefined, waiting: boolean): void {
  const queries = useQueryClient();
  useEffect(() => {
    let [stopped, timer] = [false, 0];
    async function turn() {
      try {
        await dropStalePacks(memberId);
        if (memberId !== undefined && !document.hidden) await exchange(memberId, openId);
        report();
      } catch (error) {
        // Whatever else comes of an answer, it was not the server's.
        report(error instanceof ApiError ? error : new ApiError(0, 'OFFLINE', 'The server cannot be reached.'));
        if ((error as ApiError).status === 401) void queries.invalidateQueries({ queryKey: ['session'] });
      }
      if (!stopped) timer = window.setTimeout(turn, openId || waiting ? PAUSE : 20 * PAUSE);
    }
    void turn();
    return () => {
      stopped = true;
      clearTimeout(timer);
    };
  }, [memberId, openId, waiting, queries]);
}

export const waitingWords = (records: Made[]): string =>
  `${count(records.length, 'record')} ${records.length === 1 ? 'waits' : 'wait'} to be sent`;

/** On every page of a device that has been in the field: it sends what waits, and says so until nothing does. */
export default function Watch() {
  const { me } = useSession();
  const { desks = [], records = [] } = useDevice() ?? {};
  const openId = useMatch('/field/:id')?.params.id;
  const [listing, home] = [useMatch('/field'), useMatch('/')];
  const waiting = records.filter(({ state }) => state === 'waiting');
  const refused = records.filter(({ state, owner }) => state === 'refused' && owner === me?.id);
  useExchange(
    me?.id,
    openId,
    waiting.some(({ owner }) => owner === me?.id),
  );

  const others = [...new Set(waiting.filter(({ owner }) => owner !== me?.id).map(({ owner_name }) => owner_name))];
  const ready = home ? desks.filter(({ owner }) => owner === me?.id) : [];
  if (openId || listing || !(waiting.length + refused.length + ready.length)) return null;
  return (
    <Box maw={1280} mx="auto" mb="md" className="no-print">
      {waiting.length + refused.length > 0 ? (
        <Notice
          tone="waiting"
          title={
            waiting.length
              ? waitingWords(waiting)
              : `${count(refused.length, 'record')} from the field did not go through`
          }
        >
          {others.length > 0 && `They go when ${others.join(' or ')} signs in on this device. `}
          <TextLink to="/field" underline="always">
            See them
          </TextLink>
        </Notice>
      ) : (
        ready.map(({ id, name }) => (
          <Notice key={id}>
            <TextLink to={`/field/${id}`} underline="always">
              Open {name} in the field
            </TextLink>
          </Notice>
        ))
      )}
    </Box>
  );
}
