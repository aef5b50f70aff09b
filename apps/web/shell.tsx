import { useDisclosure, useHotkeys, useMediaQuery } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { lazy, Suspense, useEffect } from 'react';
import { Link, Outlet, ScrollRestoration, useLocation } from 'react-router-dom';
import { Arms, Loading, PageWords, Slot, useSession } from '@chancery/ui';
import { MenuFoot } from './menu-foot';
import { Navigation } from './navigation';
import { OfflineNotice } from './offline-notice';
import { PhoneBar } from './phone-bar';
import { usePlaces } from './use-places';
import { ViewingBanner } from './viewing-banner';
import './shell.css';

const Finder = lazy(() => import('./finder'));

export function Shell() {
  const { site, me } = useSession();
  const { pathname } = useLocation();
  const places = usePlaces();
  const [opened, menu] = useDisclosure();
  const [finding, finder] = useDisclosure();
  const wide = useMediaQuery('(min-width: 62em)', true, { getInitialValueInEffect: false });
  useHotkeys([['mod+K', finder.open]], []);
  const closeMenu = menu.close;
  useEffect(() => closeMenu(), [closeMenu, pathname]);
  return (
    <div className="shell">
      <header className="banner no-print" data-opened={opened || undefined}>
        <a href="#content" className="skip-link">
          Skip to the content
        </a>
        <div className="masthead">
          <Link to="/" className="kingdom" onClick={menu.close}>
            <Arms size={wide ? 48 : 36} />
            {site.kingdom_name}
          </Link>
          {!wide && !me && pathname !== '/sign-in' && (
            <Link to="/sign-in" className="sign-in">
              Sign in
            </Link>
          )}
        </div>
        <div id="menu" className="menu">
          {wide && (
            <button type="button" className="place find" aria-keyshortcuts="Control+K" onClick={finder.open}>
              <IconSearch size={20} stroke={1.6} aria-hidden /> <span>Find</span> <kbd aria-hidden>Ctrl K</kbd>
            </button>
          )}
          <Navigation {...places} onChoose={menu.close} />
          <MenuFoot onChoose={menu.close} />
        </div>
      </header>
      <main id="content" inert={!wide && opened}>
        <ViewingBanner />
        {places.unreachable && <OfflineNotice />}
        <Slot name="shell.notices" record={{ actions: [] }} />
        <PageWords value={places.item?.words ?? []}>
          <Suspense fallback={<Loading />}>
            <Outlet />
          </Suspense>
        </PageWords>
      </main>
      {!wide && <PhoneBar {...places} menu={{ opened, ...menu }} find={finder.open} />}
      <Suspense>{finding && <Finder onClose={finder.close} />}</Suspense>
      <ScrollRestoration getKey={(place) => place.pathname} />
    </div>
  );
}
