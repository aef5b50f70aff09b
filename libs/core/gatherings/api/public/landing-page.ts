import { type Calendar, formatDay, groupBy, inUtc, type Reader } from '@chancery/platform';
import { descriptionHtml, descriptionText } from '../description';
import { dayOf, formatDates, isOver } from '../gathering-clock';
import { DOWNLOAD_PATH, landingUrl, mapUrl, preregistrationOpen, webAddress } from '../gathering-links';
import type { OfferingDetail, ScheduleItemDetail, StaffDetail } from '../parts/part-shapes';
import { offeringsOf, scheduleOf, staffOf } from '../parts/read-parts';
import { eventData } from './event-data';
import { Html, html } from './html';
import type { Kingdom, PublicPage } from './page-frame';
import { type Progress, type PublicGathering, royalProgress } from './public-gatherings';

const section = (title: string, content: Html | Html[]) =>
  html`<section>
    <h2>${title}</h2>
    ${content}
  </section>`;
const rows = <T>(items: T[], row: (item: T) => Html) =>
  html`<ul class="rows">
    ${items.map((item) => html`<li>${row(item)}</li>`)}
  </ul>`;
const hint = (text: string | null | false) => text && html`<p class="dim">${text}</p>`;

export const progressLine = ({ sca_name, office, branch }: Progress): string =>
  `${sca_name}, ${office}${branch ? ` of ${branch}` : ''}`;

const activity = ({ name, description, is_circle }: OfferingDetail) =>
  html`<div><b>${name}</b>${hint(is_circle && 'An order’s circle')}${hint(description)}</div>`;

const scheduleItem = ({
  start_datetime: start,
  end_datetime: end,
  display_title,
  description,
  pre_register,
}: ScheduleItemDetail) =>
  html`<span class="time">${start.slice(11)}${end && `–${end.slice(11)}`}</span>
    <div><b>${display_title}</b>${hint(description)}${hint(pre_register && 'Register beforehand.')}</div>`;

const staffLine = ({ sca_name, role, email, phone, contact_notes }: StaffDetail) =>
  html`<div>
    <b>${sca_name}</b>, ${role}
    ${email && html`<p><a href="mailto:${encodeURIComponent(email).replace('%40', '@')}">${email}</a></p>`}
    ${phone && html`<p><a href="tel:${phone.replace(/[^\d+]/g, '')}">${phone}</a></p>`}${hint(contact_notes)}
  </div>`;

function buttons(gathering: PublicGathering, now: Date): Html {
  const { public_id, preregister_closes_on: closes } = gathering;
  const ahead = !gathering.cancelled_at && !isOver(gathering, now);
  const website = webAddress(gathering.website_url);
  const registers = preregistrationOpen(gathering, now);
  return html`<p class="buttons">
    ${registers && html`<a class="button main" href="${gathering.preregister_url}" rel="nofollow">Pre-register${closes && ` by ${formatDay(closes)}`}</a>`}
    ${ahead && html`<a class="button${!registers && ' main'}" href="/gatherings/${public_id}?do=rsvp">Say you are coming</a>`}
    ${ahead && html`<a class="button" href="/${DOWNLOAD_PATH}/${public_id}">Add to calendar</a>`}
    ${website && html`<a class="button" href="${website}" rel="nofollow">Website</a>`}
  </p>`;
}

export async function landingPage(
  reader: Reader,
  gathering: PublicGathering,
  kingdom: Kingdom,
  calendar: Calendar,
): Promise<PublicPage> {
  const [activities, schedule, staff, progress, about, words] = await Promise.all([
    offeringsOf(reader, gathering),
    scheduleOf(reader, gathering),
    staffOf(reader, gathering, 'visitors', calendar),
    royalProgress(reader, [gathering], calendar),
    descriptionHtml(gathering.description),
    descriptionText(gathering.description),
  ]);
  const { name, location, cancelled_at } = gathering;
  const [when, map] = [formatDates(gathering), mapUrl(gathering)];
  const days = [...groupBy(schedule, (item) => dayOf(item.start_datetime))].map(
    ([day, items]) =>
      html`<h3>${inUtc(day).setLocale('en-US').toFormat('cccc d LLLL')}</h3>
        ${rows(items, scheduleItem)}`,
  );

  return {
    title: cancelled_at ? `Cancelled: ${name}` : name,
    summary: [...[when, location, words].filter(Boolean).join(' · ')].slice(0, 300).join(''),
    url: landingUrl(kingdom.site, gathering)!,
    data: eventData(gathering, kingdom, words),
    heading: html`<h1>${name}</h1>
      <p class="lead">${when}</p>
      <p>${gathering.type_name}, hosted by ${gathering.branch_name}</p>`,
    body: html`${[
      cancelled_at &&
        html`<section class="cancelled">
          <h2>This gathering is cancelled</h2>
          ${hint(gathering.cancellation_reason)}
        </section>`,
      buttons(gathering, calendar.now),
      map &&
        section(
          'Where',
          html`<p>${location}</p>
            <a href="${map}">Open in a map</a>`,
        ),
      progress.length > 0 &&
        section(
          'Royal progress',
          progress.map((one) => html`<p>${progressLine(one)}</p>`),
        ),
      about && section('About', new Html(about)),
      days.length > 0 && section('Schedule', days),
      activities.length > 0 && section('Activities', rows(activities, activity)),
      staff.length > 0 && section('Staff', rows(staff, staffLine)),
    ]}`,
  };
}
