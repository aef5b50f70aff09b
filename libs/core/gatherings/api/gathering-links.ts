import { isOver, todayAt } from './gathering-clock';
import type { Gathering } from './gathering';

/** KMP's addresses, which links and subscriptions already hold. */
export const EVENTS_PATH = 'events';
export const FEED_PATH = 'gatherings/feed';
export const LANDING_PATH = 'gatherings/public-landing';
export const DOWNLOAD_PATH = 'gatherings/download-calendar';
export const OWN_FEED_PATH = 'gatherings/my-feed';

export const landingUrl = (
  site: string,
  { public_id, public_page_enabled }: Pick<Gathering, 'public_id' | 'public_page_enabled'>,
) => (public_page_enabled ? `${site}/${LANDING_PATH}/${public_id}` : null);

/** Imported rows were never checked, so only a web address becomes a link. */
export const webAddress = (url: string | null): string | null => (url && /^https?:\/\/\S+$/i.test(url) ? url : null);

/** A phone opens this in its map app. Nothing is loaded until someone follows it. */
export function mapUrl({ latitude, longitude, location }: Gathering): string | null {
  const place = latitude !== null && longitude !== null ? `${latitude},${longitude}` : location;
  return place ? `https://www.google.com/maps/search/?api=1&query=${encodeURIComponent(place)}` : null;
}

export const preregistrationOpen = (gathering: Gathering, now: Date): boolean =>
  Boolean(webAddress(gathering.preregister_url)) &&
  !gathering.cancelled_at &&
  !isOver(gathering, now) &&
  todayAt(gathering, now) <= (gathering.preregister_closes_on ?? gathering.last_day);
