import { addDays, addMonths, type Calendar, groupBy, inUtc, type Reader, sql } from '@chancery/platform';
import { namedBy } from '../catalogue/find-entries';
import { onDaysSql } from '../gathering-access';
import { formatDates, isOver } from '../gathering-clock';
import { EVENTS_PATH, FEED_PATH, LANDING_PATH, webAddress } from '../gathering-links';
import { PUBLISHED } from '../list-gatherings';
import { eventData } from './event-data';
import { type Html, html } from './html';
import { progressLine } from './landing-page';
import type { Kingdom, PublicPage } from './page-frame';
import { type Progress, type PublicGathering, publicGatherings, royalProgress } from './public-gatherings';

const written = (day: string, format: string) => inUtc(day).setLocale('en-US').toFormat(format);

function line(gathering: PublicGathering, progress: Progress[] = []): Html {
  const { name, first_day, activities } = gathering;
  const website = webAddress(gathering.website_url);
  const title = gathering.public_page_enabled
    ? html`<a href="/${LANDING_PATH}/${gathering.public_id}" target="_self">${name}</a>`
    : website
      ? html`<a href="${website}" rel="nofollow">${name}</a>`
      : name;
  return html`<li>
    <span class="day" style="border-color: ${/^#\w{6}$/.test(gathering.color) && gathering.color}"
      >${written(first_day, 'ccc')}<b>${written(first_day, 'd')}</b></span
    >
    <div>
      <h3>${gathering.cancelled_at && html`<span class="bad">Cancelled:</span> `}${title}</h3>
      <p>${formatDates(gathering)}</p>
      <p>${[gathering.branch_name, gathering.location].filter(Boolean).join(' · ')}</p>
      <p class="dim">
        ${activities.map((one) => (one.is_circle ? `${one.name} (an order’s circle)` : one.name)).join(', ')}
      </p>
      ${progress.map((one) => html`<p><b>Royal progress:</b> ${progressLine(one)}</p>`)}
    </div>
  </li>`;
}

/** The published gatherings from today to two years ahead, by month. Any one of the chosen activities will do. */
export async function eventsPage(
  reader: Reader,
  chosen: string[],
  kingdom: Kingdom,
  calendar: Calendar,
): Promise<PublicPage> {
  // It may still be yesterday where a gathering is.
  const listed = sql`${PUBLISHED} AND ${onDaysSql('g', addDays(calendar.today, -2), addMonths(calendar.today, 24))}`;
  const offered = sql`gathering_offerings o JOIN gathering_activities a ON a.id = o.gathering_activity_id`;
  const where = sql.and(
    listed,
    chosen.length && sql`g.id IN (SELECT o.gathering_id FROM ${offered} WHERE ${namedBy('a', chosen)})`,
  );
  const gatherings = (await publicGatherings(reader, where, calendar)).filter((one) => !isOver(one, calendar.now));
  const progress = groupBy(await royalProgress(reader, gatherings, calendar), (one) => one.gathering_id);
  const filters = await reader.rows<{
    id: string;
    name: string;
    on: boolean;
  }>(sql`SELECT DISTINCT a.public_id AS id, a.name, ${namedBy('a', chosen)} AS "on"
    FROM ${offered} JOIN gatherings g ON g.id = o.gathering_id WHERE ${listed} ORDER BY a.name`);

  const filter = (name: string, query: string, on: boolean) =>
    html`<a class="button" target="_self" href="/${EVENTS_PATH}${query}" ${on && html` aria-current="true"`}
      >${name}</a
    >`;
  const feed = `${kingdom.site}/${FEED_PATH}`;
  const months = [...groupBy(gatherings, ({ first_day }) => written(first_day, 'LLLL yyyy'))];
  return {
    title: 'Coming events',
    summary: `What is coming in ${kingdom.name}.`,
    url: `${kingdom.site}/${EVENTS_PATH}`,
    data: gatherings.map((one) => eventData(one, kingdom)),
    heading: html`<h1>Coming events</h1>`,
    body: html`<p class="buttons">
        <a class="button main" href="${feed.replace(/^https?/, 'webcal')}">Subscribe</a
        ><a class="button" href="${feed}">Calendar file</a>
      </p>
      ${
        filters.length > 0 &&
        html`<details${chosen.length > 0 && html` open`}><summary>By activity</summary>
        <p class="buttons">${filter('All', '', !chosen.length)}${filters.map(({ id, name, on }) => filter(name, `?activities[]=${id}`, on))}</p></details>`
      }
      ${months.map(
        ([month, all]) =>
          html`<section>
            <h2>${month}</h2>
            <ul class="rows">
              ${all.map((one) => line(one, progress.get(one.id)))}
            </ul>
          </section>`,
      )}
      ${!months.length && html`<section><p>No event is announced${chosen.length > 0 && ' with that activity'}.</p></section>`}`,
  };
}
