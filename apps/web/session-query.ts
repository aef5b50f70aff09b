import { useTimeout } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { useMemo, useState } from 'react';
import { api, type ApiError } from '@chancery/api-client';
import { forgetKept, hasUnsaved, readKept, type Session, useKeptCopy, valuesOf } from '@chancery/ui';

const PATIENCE = 2500;

async function readSession(): Promise<Session> {
  const [site, { signed_in }] = await Promise.all([api.get('/site'), api.get('/auth/options')]);
  const me = signed_in ? await api.get('/auth/me') : undefined;
  if (readKept<Session['me']>('own.me')?.id !== me?.id) forgetKept('own.');
  return { site, me };
}

/** Without signal, or with too little, the app opens as whoever last kept a page for offline use. */
export function useSessionQuery() {
  const { data: fresh, error, refetch } = useQuery<Session, ApiError>({ queryKey: ['session'], queryFn: readSession });
  const [last, setLast] = useState(fresh);
  // The page stays as it is under a half-filled form, while its reader signs in again.
  const lapsed = Boolean(last?.me && fresh && !fresh.me && hasUnsaved());
  if (!lapsed && fresh !== last) setLast(fresh);
  const data = lapsed ? last : fresh;
  const [slow, setSlow] = useState(false);
  useTimeout(() => setSlow(true), PATIENCE, { autoInvoke: true });
  const me = data?.me;
  useKeptCopy('site', data?.site);
  useKeptCopy(
    'own.me',
    useMemo(() => me && { ...valuesOf(me, ['id', 'public_id', 'sca_name']), abilities: [], actions: [] }, [me]),
  );
  const site = !data && (error || slow) ? readKept<Session['site']>('site') : undefined;
  return { session: data ?? (site && { site, me: readKept<Session['me']>('own.me') }), lapsed, error, refetch };
}
