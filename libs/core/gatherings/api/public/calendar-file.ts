import { setImmediate } from 'node:timers/promises';
import { addDays } from '@chancery/platform';
import { isTimed } from '../gathering-clock';
import { landingUrl, webAddress } from '../gathering-links';
import type { PublicGathering } from './public-gatherings';

export interface CalendarOptions {
  /** A feed has one, and a single download none. */
  name?: string;
  /** The host that was asked, which KMP put in each UID. */
  host: string;
  site: string;
  organizerAddress: string;
  /** For a member, who can open a gathering that has no public page. */
  signedIn?: boolean;
}

const REFRESH_SECONDS = 6 * 3600;
const END = 'END:VCALENDAR';

/** RFC 5545 allows no control character but the tab, and the library escapes only line breaks. */
const plain = (text: string): string => text.replace(/(?![\t\r\n])\p{Cc}/gu, '');
const oneLine = (text: string): string => plain(text).replace(/[\r\n]+/g, ' ');

/** Times are in UTC, which every calendar reads alike, and which needs no table of clock changes. */
export async function calendarFile(gatherings: PublicGathering[], options: CalendarOptions): Promise<string> {
  const { default: ical, escape, foldLines, ICalCalendarMethod, ICalEventStatus } = await import('ical-generator');
  const { name, host, site, organizerAddress, signedIn } = options;
  const calendar = ical({
    prodId: '//KMP//Gathering Calendar//EN',
    method: ICalCalendarMethod.PUBLISH,
    // The library writes a calendar's name as it is given.
    ...(name && { name: escape(oneLine(name), false), ttl: REFRESH_SECONDS }),
  });
  const parts = [calendar.toString().slice(0, -END.length)];

  for (const gathering of gatherings) {
    const { public_id, starts_at, ends_at, cancelled_at, location, latitude, longitude } = gathering;
    const url =
      landingUrl(site, gathering) ?? (signedIn ? `${site}/gatherings/${public_id}` : webAddress(gathering.website_url));
    const geo = latitude !== null && longitude !== null ? { geo: { lat: latitude, lon: longitude } } : undefined;
    const event = calendar.createEvent({
      id: `gathering-${public_id}@${host}`,
      sequence: gathering.sequence,
      stamp: gathering.modified,
      ...(isTimed(gathering.start_date)
        ? { start: starts_at, end: ends_at > starts_at ? ends_at : null }
        : { allDay: true, start: new Date(gathering.first_day), end: new Date(addDays(gathering.last_day, 1)) }),
      summary: plain(cancelled_at ? `CANCELLED: ${gathering.name}` : gathering.name),
      status: cancelled_at ? ICalEventStatus.CANCELLED : ICalEventStatus.CONFIRMED,
      location: location ? { title: plain(location), ...geo } : geo,
      // The library escapes these as text, which would spoil an address.
      url: url && oneLine(url).replace(/[,;\\]/g, encodeURIComponent),
      // A parameter can hold no double quote, escaped or not.
      organizer: { name: oneLine(gathering.branch_name).replace(/["\\^]/g, "'"), email: organizerAddress },
      categories: [{ name: plain(gathering.type_name) }],
      description: plain(describe(gathering, url)),
    });
    // Folding is slow, so a long feed lets other requests in.
    if (parts.push(foldLines(event.toString())) % 10 === 0) await setImmediate();
  }
  return `${parts.join('')}${END}\r\n`;
}

function describe(gathering: PublicGathering, url: string | null): string {
  const { cancelled_at, cancellation_reason, activities, stewards } = gathering;
  const paragraphs = [
    cancelled_at && `This gathering is cancelled. ${cancellation_reason ?? ''}`.trim(),
    `${gathering.type_name}, hosted by ${gathering.branch_name}`,
    gathering.description,
    activities.length > 0 && `Activities: ${activities.map(({ name }) => name).join(', ')}`,
    stewards.length > 0 && `${stewards.length > 1 ? 'Stewards' : 'Steward'}: ${stewards.join(', ')}`,
    url,
  ];
  return paragraphs.filter(Boolean).join('\n\n');
}
