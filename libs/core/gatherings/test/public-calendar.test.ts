import ICAL from 'ical.js';
import { sql } from '@chancery/platform';
import { makeBranch, makeGathering, makeMember, makeSteward, useKingdom } from '@chancery/testing';

const kingdom = useKingdom();
const AWKWARD = `Þórr’s </script><b>"Feast"</b>; a, b \\ & ${'🏰é'.repeat(40)}\r\nEND:VEVENT\u0007`;

const fetchRoot = (path, headers = {}) =>
  kingdom.nobody.call('GET', `/${path}`, undefined, { host: 'amp.example.org', ...headers });
const parsed = (text) => new ICAL.Component(ICAL.parse(text));
const eventsAt = async (path) => parsed((await fetchRoot(path)).text).getAllSubcomponents('vevent');
const idsAt = async (path) => (await eventsAt(path)).map((event) => event.getFirstPropertyValue('uid').slice(10, 18));
const feedOf = ({ branch }) => `/gatherings/feed?filter[branch_id][]=${branch.id}`;
const valuesOf = (event) =>
  Object.fromEntries(event.getAllProperties().map((one) => [one.name, String(one.getFirstValue())]));

async function published(fields = {}) {
  const { id } = await makeGathering(kingdom, fields);
  return kingdom.admin.post(`/gatherings/${id}/publish`);
}

describe('the feed', () => {
  test('has KMP’s UID, whole days with an exclusive end, and times as instants', async () => {
    const days = await published({
      start_date: '2027-03-13',
      end_date: '2027-03-14',
      location: 'The Hall',
      latitude: 30.5,
      longitude: -97.25,
    });
    await published({ branch_id: days.branch.id, start_date: '2027-03-14T09:00', end_date: '2027-03-14T17:00' });
    const steward = await makeSteward(kingdom, days);
    const { text, headers } = await fetchRoot(feedOf(days));
    const [whole, timed] = parsed(text).getAllSubcomponents('vevent').map(valuesOf);

    expect(headers['content-type']).toBe('text/calendar; charset=utf-8');
    expect(valuesOf(parsed(text))).toMatchObject({
      prodid: '-//KMP//Gathering Calendar//EN',
      method: 'PUBLISH',
      'x-published-ttl': 'PT6H',
    });
    expect(whole).toMatchObject({
      ...{
        uid: `gathering-${days.id}@amp.example.org`,
        dtstart: '2027-03-13',
        dtend: '2027-03-15',
        status: 'CONFIRMED',
        geo: '30.5,-97.25',
      },
      ...{ url: days.public_url, organizer: 'mailto:chancery@localhost', categories: days.gathering_type.name },
      description: expect.stringContaining(`Steward: ${steward.sca_name}`),
    });
    expect(timed).toMatchObject({ dtstart: '2027-03-14T14:00:00Z', dtend: '2027-03-14T22:00:00Z' });
  });

  test('keeps users’ text as text, and folds no character in two', async () => {
    const branch = await makeBranch(kingdom, { name: 'Shire "of"; X:Y\nEND:VCALENDAR' });
    const gathering = await published({ name: AWKWARD, location: AWKWARD, description: AWKWARD, branch_id: branch.id });
    const { text, bytes } = await fetchRoot(feedOf(gathering));
    const [event, ...others] = parsed(text).getAllSubcomponents('vevent');
    const meant = AWKWARD.replace('\r', '').replace('\u0007', '');
    expect([valuesOf(event), others]).toMatchObject([
      { summary: meant, location: meant, description: expect.stringContaining(meant) },
      [],
    ]);
    expect(event.getFirstProperty('organizer').getParameter('cn')).toBe("Shire 'of'; X:Y END:VCALENDAR");
    for (const line of bytes.toString('latin1').split('\r\n')) {
      expect(line.length).toBeLessThanOrEqual(75);
      expect(Buffer.from(line, 'latin1').toString()).not.toMatch(/[\uFFFD\n]/);
    }
  });

  test('answers 304 until something that it shows changes, and raises SEQUENCE at each change', async () => {
    const gathering = await published();
    const path = `/gatherings/${gathering.id}`;
    let [tag, sequence, steward] = ['', -1, undefined];
    const changes = [
      async () => undefined,
      () => kingdom.admin.patch(path, { name: 'Renamed' }),
      async () => (steward = await makeSteward(kingdom, gathering)),
      () => kingdom.admin.post(`${path}/cancel`, { reason: 'Snow.' }),
    ];
    for (const change of changes) {
      await change();
      const { status, headers, text } = await fetchRoot(feedOf(gathering), { 'if-none-match': tag });
      const next = Number(valuesOf(parsed(text).getFirstSubcomponent('vevent')).sequence);
      expect([status, next > sequence]).toEqual([200, true]);
      [tag, sequence] = [headers.etag, next];
      await makeGathering(kingdom);
      expect(await fetchRoot(feedOf(gathering), { 'if-none-match': `W/${tag}` })).toMatchObject({
        status: 304,
        text: '',
      });
    }
    await kingdom.admin.patch(`/members/${steward.id}`, { sca_name: 'Newly Named' });
    expect(valuesOf((await eventsAt(feedOf(gathering)))[0])).toMatchObject({
      ...{ summary: 'CANCELLED: Renamed', status: 'CANCELLED' },
      description: expect.stringMatching(/Snow.*Newly Named/s),
    });
  });

  test('holds the published from 30 days back to two years on, by KMP’s filters', async () => {
    const first = await published({ start_date: '2027-02-08' });
    const at = { branch_id: first.branch.id };
    const last = await published({ ...at, start_date: '2029-03-10' });
    for (const start_date of ['2027-02-07', '2029-03-11']) await published({ ...at, start_date });
    await makeGathering(kingdom, at);
    const below = await published({ branch_id: (await makeBranch(kingdom, { parent_id: first.branch.id })).id });
    const [number] = await kingdom.db.column(
      sql`SELECT id FROM gathering_types WHERE public_id = ${last.gathering_type_id}`,
    );

    expect(await idsAt(feedOf(first))).toEqual([first.id, last.id]);
    expect(await idsAt(`${feedOf(first)}&filter%5Bbranch_id%5D%5B1%5D=${below.branch.id}`)).toEqual([
      first.id,
      below.id,
      last.id,
    ]);
    expect(await idsAt(`/gatherings/feed?filter[gathering_type_id][]=${number}`)).toEqual([last.id]);
    expect(await idsAt('/gatherings/feed?filter[branch_id][]=unknown')).toEqual([]);
    await kingdom.admin.post(`/gatherings/${last.id}/unpublish`);
    expect(await idsAt(feedOf(first))).toEqual([first.id]);
    await kingdom.admin.patch(`/branches/${below.branch.id}`, { active: false });
    expect(
      await kingdom.nobody.get(
        `/public-gatherings?branch_id=${first.branch.id}&below=true&from=2027-02-08&to=2029-01-01`,
      ),
    ).toMatchObject([{ id: first.id }]);
  });

  test('a member’s own holds their RSVPs, at an address that can be withdrawn', async () => {
    const [going, member] = [await makeGathering(kingdom, { public_page_enabled: false }), await makeMember(kingdom)];
    const api = await kingdom.signIn(member);
    await api.put(`/gatherings/${going.id}/attendances/${member.id}`, {});
    const address = async () => new URL((await api.post('/gathering-feed')).url).pathname;
    const [old, current] = [await address(), await address()];
    expect([await idsAt(current), (await fetchRoot(old)).status]).toEqual([[going.id], 404]);
    await api.delete('/gathering-feed');
    expect([await api.get('/gathering-feed'), (await fetchRoot(current)).status]).toEqual([{ created: null }, 404]);
  });
});

describe('the pages', () => {
  test('a public page comes whole, with its previews, and with users’ text as text', async () => {
    const description = `# Hear ye\n**Bold** <script>x</script> [a](javascript:x) ![b](https://example.org/b.png)`;
    const gathering = await published({
      name: AWKWARD,
      location: 'A & B',
      description,
      start_date: '2027-03-13T09:00',
      end_date: '2027-03-14T17:00',
    });
    const path = `/gatherings/${gathering.id}`;
    await kingdom.admin.post(`${path}/schedule`, { display_title: 'Revel', start_datetime: '2027-03-13T20:00' });
    await kingdom.admin.post(`${path}/staff`, { sca_name: 'Backstage', role: 'Cook' });
    const child = await makeMember(kingdom, { sca_name: 'Small Page', birth_year: 2015 });
    await kingdom.admin.post(`${path}/staff`, { member_id: child.id, role: 'Page', show_on_public_page: true });
    const steward = await makeSteward(kingdom, gathering);
    await kingdom.admin.put('/settings/Plugin.PublicGatherings.CustomCSS', {
      value: 'h1 { color: red } </style><script>',
    });

    const { text } = await fetchRoot(`/gatherings/public-landing/${gathering.id}`);
    for (const shown of [
      '<strong>Bold</strong>',
      'Saturday 13 March',
      steward.sca_name,
      'mailto:steward@example.org',
      'query=A%20%26%20B',
      'color: red',
    ])
      expect(text).toContain(shown);
    expect(text).toContain('<meta property="og:title" content="Þórr’s &lt;/script&gt;&lt;b&gt;&quot;Feast');
    expect(text).not.toMatch(/Backstage|Small Page|href="javascript|src="http|<b>"Feast|&amp;amp;/);
    expect(text.match(/<\/?(script|style)/g)).toEqual(['<style', '</style', '<script', '</script']);
    expect(JSON.parse(/ld\+json">(.*?)<\/script>/s.exec(text)[1])).toMatchObject({
      ...{ '@type': 'Event', name: AWKWARD, location: { name: 'A & B' } },
      ...{ startDate: '2027-03-13T09:00:00-06:00', endDate: '2027-03-14T17:00:00-05:00' },
    });
  });

  test('with its page off, a gathering is not linked to it, and downloads only if published', async () => {
    const { id } = await makeGathering(kingdom, {
      name: 'Élan Vital!',
      public_page_enabled: false,
      website_url: 'https://example.org/elan',
    });
    const statuses = async () => [
      (await fetchRoot(`/gatherings/public-landing/${id}`)).status,
      (await fetchRoot(`/gatherings/download-calendar/${id}`)).status,
    ];
    expect(await statuses()).toEqual([404, 404]);
    expect(await kingdom.admin.post(`/gatherings/${id}/publish`)).toMatchObject({ public_url: null });
    expect(await statuses()).toEqual([404, 200]);
    expect((await fetchRoot(`/gatherings/download-calendar/${id}`)).headers['content-disposition']).toBe(
      'attachment; filename="elan-vital-2027-03-20.ics"',
    );
    const { text } = await fetchRoot('/events');
    expect(text).toContain('href="https://example.org/elan"');
    expect(text).not.toContain(`public-landing/${id}`);
  });

  test('the list is filtered by activity, and pre-registration closes after its day or with a cancellation', async () => {
    const activity = await kingdom.admin.post('/gathering-activities', { name: 'Drum Circle' });
    const registration = { preregister_url: 'https://example.org/pay', preregister_closes_on: '2027-03-10' };
    const [drums, other] = [await published({ activity_ids: [activity.id], ...registration }), await published()];
    const { text } = await fetchRoot(`/events?activities[]=${activity.id}`);
    expect([text.includes(drums.id), text.includes(other.id), text.includes('order’s circle')]).toEqual([
      true,
      false,
      false,
    ]);

    const offers = async () =>
      (await fetchRoot(`/gatherings/public-landing/${drums.id}`)).text.includes('example.org/pay');
    expect(await offers()).toBe(true);
    kingdom.clock.advanceDays(1);
    expect(await offers()).toBe(false);
    kingdom.clock.advanceDays(-1);
    await kingdom.admin.post(`/gatherings/${drums.id}/cancel`);
    expect(await offers()).toBe(false);
  });

  test('only these pages can be framed, and only by the listed sites', async () => {
    const framing = async (path) => {
      const { headers } = await fetchRoot(path);
      return [/frame-ancestors ([^;]*)/.exec(headers['content-security-policy'])[1], headers['x-frame-options']];
    };
    expect(await framing('/events')).toEqual(["'none'", 'SAMEORIGIN']);
    const allow = (value) => kingdom.admin.call('PUT', '/settings/Gatherings.FrameSites', { value });
    expect((await allow(['https://a.example; script-src *'])).status).toBeGreaterThanOrEqual(400);
    await allow(['https://kingdom.example']);
    expect(await framing('/events')).toEqual(['https://kingdom.example', undefined]);
    expect(await framing('/api/v1/site')).toEqual(["'none'", 'SAMEORIGIN']);
  });
});
