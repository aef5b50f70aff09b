import { Box, MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { api, type ApiError } from '@chancery/api-client';
import {
  colourVariables,
  Failure,
  kingdomTheme,
  Loading,
  type Session,
  SessionContext,
  SlotsContext,
} from '@chancery/ui';
import { manifests } from './manifests';
import { Shell } from './shell';

const slots = manifests.flatMap((manifest) => manifest.slots ?? []);

async function readSession(): Promise<Session> {
  const [site, { signed_in }] = await Promise.all([api.get('/site'), api.get('/auth/options')]);
  return { site, me: signed_in ? await api.get('/auth/me') : undefined };
}

export function App() {
  const {
    data: session,
    error,
    refetch,
  } = useQuery<Session, ApiError>({ queryKey: ['session'], queryFn: readSession });
  const accent = session?.site.accent_colour ?? '#7a2236';
  const theme = useMemo(() => kingdomTheme(accent), [accent]);
  return (
    <MantineProvider theme={theme} cssVariablesResolver={colourVariables} defaultColorScheme="auto">
      <Notifications position="bottom-center" />
      {session ? (
        <SessionContext value={session}>
          <SlotsContext value={slots}>
            <Shell />
          </SlotsContext>
        </SessionContext>
      ) : (
        <Box p="xl">{error ? <Failure error={error} retry={() => void refetch()} /> : <Loading />}</Box>
      )}
    </MantineProvider>
  );
}
