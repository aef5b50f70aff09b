import { Box, MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { useMemo } from 'react';
import { colourVariables, Failure, kingdomTheme, Loading, SessionContext, SlotsContext } from '@chancery/ui';
import { manifests } from './manifests';
import { useSessionQuery } from './session-query';
import { Shell } from './shell';

const slots = manifests.flatMap((manifest) => manifest.slots ?? []);

export function App() {
  const { session, error, refetch } = useSessionQuery();
  const accent = session?.site.accent_colour ?? '#24507f';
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
