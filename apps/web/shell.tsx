import {
  ActionIcon,
  Anchor,
  AppShell,
  Burger,
  Group,
  Menu,
  Text,
  useComputedColorScheme,
  useMantineColorScheme,
} from '@mantine/core';
import { useDisclosure, useHotkeys, useMediaQuery } from '@mantine/hooks';
import { IconLogout, IconMoon, IconSearch, IconSun, IconUser } from '@tabler/icons-react';
import { lazy, Suspense, useEffect } from 'react';
import { Link, Outlet, ScrollRestoration, useLocation } from 'react-router-dom';
import { api } from '@chancery/api-client';
import { forgetKept, LinkButton, Loading, useSession } from '@chancery/ui';
import { Navigation } from './navigation';
import { OfflineNotice } from './offline-notice';
import './shell.css';
import { ViewingBanner } from './viewing-banner';

// A fresh page leaves nothing of this member in memory for the next one.
function signOut() {
  forgetKept('own.');
  void api.post('/auth/logout').finally(() => location.assign('/sign-in'));
}

function AccountMenu({ name }: { name: string }) {
  return (
    <Menu position="bottom-end" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <ActionIcon variant="default" size="lg" aria-label="Account">
          <IconUser size={18} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item component={Link} to="/me" leftSection={<IconUser size={16} />}>
          {name}
        </Menu.Item>
        <Menu.Item onClick={signOut} leftSection={<IconLogout size={16} />}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

const Finder = lazy(() => import('./finder'));

function FinderButton() {
  const [finding, { open, close }] = useDisclosure();
  useHotkeys([['mod+K', open]], []);
  return (
    <>
      <ActionIcon
        variant="default"
        size="lg"
        aria-label="Find"
        aria-keyshortcuts="Control+K"
        title="Find (Ctrl-K)"
        onClick={open}
      >
        <IconSearch size={18} />
      </ActionIcon>
      {finding && (
        <Suspense>
          <Finder onClose={close} />
        </Suspense>
      )}
    </>
  );
}

function ThemeSwitch() {
  const { toggleColorScheme } = useMantineColorScheme();
  const dark = useComputedColorScheme() === 'dark';
  return (
    <ActionIcon
      variant="default"
      size="lg"
      aria-label={`Use the ${dark ? 'light' : 'dark'} theme`}
      onClick={toggleColorScheme}
    >
      {dark ? <IconSun size={18} /> : <IconMoon size={18} />}
    </ActionIcon>
  );
}

export function Shell() {
  const { site, me } = useSession();
  const { pathname } = useLocation();
  const [opened, { toggle, close }] = useDisclosure();
  const wide = useMediaQuery('(min-width: 62em)', true, { getInitialValueInEffect: false });
  useEffect(close, [close, pathname]);
  return (
    <AppShell
      header={{ height: 56 }}
      navbar={{ width: 236, breakpoint: 'md', collapsed: { mobile: !opened } }}
      padding={{ base: 'sm', sm: 'lg' }}
    >
      <AppShell.Header>
        <Group h="100%" px="sm" gap="xs" wrap="nowrap">
          <Anchor href="#content" className="skip-link">
            Skip to the content
          </Anchor>
          <Burger opened={opened} onClick={toggle} hiddenFrom="md" size="sm" aria-label="Menu" aria-expanded={opened} />
          <Anchor component={Link} to="/" c="inherit" underline="never" miw={0} mr="auto">
            <Group gap="xs" wrap="nowrap">
              <img
                src={site.logo_url ?? '/icon.svg'}
                alt=""
                height={30}
                style={{ maxWidth: 90, objectFit: 'contain' }}
              />
              <Text ff="heading" fw={600} size="lg" truncate>
                {site.kingdom_name}
              </Text>
            </Group>
          </Anchor>
          <FinderButton />
          <ThemeSwitch />
          {me ? (
            <AccountMenu name={me.sca_name} />
          ) : (
            pathname !== '/sign-in' && (
              <LinkButton to="/sign-in" flex="none">
                Sign in
              </LinkButton>
            )
          )}
        </Group>
      </AppShell.Header>
      <AppShell.Navbar aria-label="Pages" p="xs" inert={!wide && !opened} style={{ overflowY: 'auto' }}>
        <Navigation onChoose={close} />
      </AppShell.Navbar>
      <AppShell.Main id="content">
        <ViewingBanner />
        <OfflineNotice />
        <Suspense fallback={<Loading />}>
          <Outlet />
        </Suspense>
      </AppShell.Main>
      <ScrollRestoration getKey={(place) => place.pathname} />
    </AppShell>
  );
}
