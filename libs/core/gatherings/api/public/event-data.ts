import { DateTime } from 'luxon';
import { isTimed } from '../gathering-clock';
import { landingUrl, webAddress } from '../gathering-links';
import type { Kingdom } from './page-frame';
import type { PublicGathering } from './public-gatherings';

/** A gathering as a schema.org `Event`. */
export function eventData(gathering: PublicGathering, kingdom: Kingdom, description?: string): object {
  const { timezone: zone, location, latitude, longitude } = gathering;
  const dated = (value: string) =>
    isTimed(value) ? DateTime.fromISO(value, { zone }).toISO({ suppressMilliseconds: true }) : value;
  const geo = latitude !== null && longitude !== null ? { '@type': 'GeoCoordinates', latitude, longitude } : undefined;
  return {
    '@context': 'https://schema.org',
    '@type': 'Event',
    name: gathering.name,
    description: description || undefined,
    startDate: dated(gathering.start_date),
    endDate: dated(gathering.end_date),
    eventStatus: `https://schema.org/${gathering.cancelled_at ? 'EventCancelled' : 'EventScheduled'}`,
    location: { '@type': 'Place', name: location ?? gathering.branch_name, address: location ?? undefined, geo },
    organizer: { '@type': 'Organization', name: gathering.branch_name, url: kingdom.site },
    image: kingdom.arms,
    url: landingUrl(kingdom.site, gathering) ?? webAddress(gathering.website_url) ?? undefined,
  };
}
