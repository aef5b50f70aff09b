import { PERSONAS } from '@chancery/members/api';
import {
  accessibilityFaults,
  describeInBrowser,
  PHONE,
  scrollsSideways,
  settled,
  type Site,
  useSite,
} from './support/browser';

/** Opens every navigation link on a phone. The full accessibility check is slow, so `audited` pages get it only once. */
async function tour(site: Site, caller, audited: Set<string>, colorScheme: 'light' | 'dark') {
  const page = await site.open('/branches', caller, { ...PHONE, colorScheme });
  const faults: string[] = [];
  page.on('response', (response) => response.status() >= 400 && faults.push(`${response.status()} ${response.url()}`));
  let waiting = 0;
  page
    .on('request', () => waiting++)
    .on('requestfinished', () => waiting--)
    .on('requestfailed', () => waiting--);

  const places = (await caller.get('/places')).filter(({ path }) => path);
  const tasks = (await caller.get('/help')).tasks.filter(({ path }) => !path.includes('?'));
  const all = [
    ...(await caller.get('/navigation')).flatMap(({ items }) => items),
    ...places,
    ...tasks,
    { path: '/help' },
  ];
  const links = [...new Map(all.map((link) => [link.path, link])).values()];
  await settled(page);
  for (const { path } of links) {
    // As a link would, without loading the app again.
    await page.evaluate((to) => {
      history.pushState(null, '', to);
      dispatchEvent(new PopStateEvent('popstate'));
    }, path);
    await page.waitForFunction(
      () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(() => done(true)))),
    );
    do await settled(page);
    while (waiting > 0);
    const found = [
      ...(await page.locator('main [role="alert"]').allInnerTexts()),
      ...((await scrollsSideways(page)) ? ['It scrolls sideways.'] : []),
      ...(audited.has(`${colorScheme} ${path}`) ? [] : await accessibilityFaults(page)),
    ];
    audited.add(`${colorScheme} ${path}`);
    faults.push(...found.map((fault) => `${path}: ${fault}`));
  }
  expect(links.length).toBeGreaterThan(3);
  return faults;
}

describeInBrowser('every navigation link, in the sample kingdom', () => {
  const site = useSite({ demo: true });
  const audited = new Set<string>();

  test.each(['a visitor', ...Object.keys(PERSONAS)])(
    'works for %s',
    async (persona) => {
      const caller = persona in PERSONAS ? await site.kingdom.persona(persona) : site.kingdom.nobody;
      expect(await tour(site, caller, audited, persona === 'administrator' ? 'dark' : 'light')).toEqual([]);
    },
    300_000,
  );

  test('Ctrl-K finds a member, a branch and a page', async () => {
    const page = await site.open('/', await site.kingdom.persona('chancellor'));
    for (const [typed, heading] of [
      ['thora bj', 'Þóra Bjarnardóttir'],
      ['cote du', 'Côte du Loup'],
      ['forec', 'Forecast'],
    ]) {
      await settled(page);
      await page.keyboard.press('Control+K');
      await page.getByRole('dialog').getByRole('textbox').fill(typed);
      await page.getByRole('dialog').getByRole('button', { name: heading }).first().click();
      await page.getByRole('heading', { level: 1, name: heading }).waitFor();
      expect(await page.title()).toContain(heading);
    }
  });
});

describeInBrowser('every navigation link, in an empty kingdom', () => {
  const site = useSite();

  test('works for its administrator', async () => {
    expect(await tour(site, site.kingdom.admin, new Set(), 'light')).toEqual([]);
  }, 300_000);
});
