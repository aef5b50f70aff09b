import { Box, MantineProvider } from '@mantine/core';
import { Notifications } from '@mantine/notifications';
import { Suspense, useMemo } from 'react';
import { SignInAgain } from '@chancery/auth/web';
import {
  colourVariables,
  Failure,
  IconsContext,
  kingdomTheme,
  Loading,
  SessionContext,
  SlotsContext,
} from '@chancery/ui';
import { LeaveGuard } from './leave-guard';
import { manifests } from './manifests';
import { useSessionQuery } from './session-query';
import { Shell } from './shell';

const slots = manifests.flatMap((manifest) => manifest.slots ?? []);

const icons = Object.assign({}, ...manifests.map((manifest) => manifest.icons));

export function App() {
  const { session, lapsed, error, refetch } = useSessionQuery();
  const accent = session?.site.accent_colour ?? '#24507f';
  const theme = useMemo(() => kingdomTheme(accent), [accent]);
  return (
    <MantineProvider theme={theme} cssVariablesResolver={colourVariables} defaultColorScheme="auto">
      <Notifications position="bottom-center" className="notifications" />
      {session ? (
        <SessionContext value={session}>
          <SlotsContext value={slots}>
            <IconsContext value={icons}>
              <Shell />
            </IconsContext>
            <LeaveGuard />
            <Suspense>{lapsed && <SignInAgain />}</Suspense>
          </SlotsContext>
        </SessionContext>
      ) : (
        <Box p="xl">{error ? <Failure error={error} retry={() => void refetch()} /> : <Loading />}</Box>
      )}
    </MantineProvider>
  );
}
