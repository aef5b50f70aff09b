// Takes the manual's pictures of a running sample kingdom: `npm run pictures -- [ADDRESS] [NAME…]`.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import sharp from 'sharp';
import { root } from './workspace.mjs';

const PHONE = { viewport: { width: 400, height: 860 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };
const DESK = { viewport: { width: 1200, height: 760 } };

const press = (page, name, role = 'button') => page.getByRole(role, { name }).first().click();

async function openGathering(page, search, tab = 'overview') {
  const { data } = await (await page.request.get('/api/v1/gatherings', { params: { search } })).json();
  await page.goto(`/gatherings/${data[0].id}?tab=${tab}`);
}

/** Without signal, so that the sign-in never reaches the kingdom and the picture can be taken again. */
async function signInAtGate(page) {
  await openGathering(page, 'Heronsgate Muster');
  await press(page, 'Take this gathering offline');
  await press(page, 'Open it', 'link');
  await page.getByLabel('Find a name').waitFor();
  await page.context().setOffline(true);
  await page.getByLabel('Find a name').fill('Æðelred the Younger');
  await press(page.getByRole('group', { name: 'Those who match' }), 'Æðelred the Younger');
  await page.getByRole('status', { name: 'Verdict' }).filter({ hasText: 'Yes' }).waitFor();
}

async function sayComing(page) {
  await openGathering(page, 'Winter Collegium');
  await press(page, 'I am coming');
  await page.getByLabel('Tell the hosts').check();
}

async function showMissingWaiver(page) {
  await openGathering(page, 'Harvest Tourney', 'waivers');
  await page.getByRole('heading', { name: 'Participation roster' }).evaluate((heading) => {
    heading.style.scrollMarginTop = '32px';
    heading.scrollIntoView();
  });
}

/** By file name: the persona, their screen, and an address or the steps to take. */
const PICTURES = {
  home: ['crown', DESK, '/'],
  forecast: ['seneschal', DESK, '/forecast'],
  appoint: ['seneschal', DESK, '/officers/appoint'],
  calendar: ['seneschal', DESK, '/calendar'],
  court: ['crown', DESK, (page) => openGathering(page, 'Heronsgate Muster', 'court')],
  card: ['member', PHONE, '/activities/card'],
  rsvp: ['member', PHONE, sayComing],
  requests: ['marshal', PHONE, '/'],
  waivers: ['seneschal', PHONE, showMissingWaiver],
  gate: ['seneschal', PHONE, signInAtGate],
};

const args = process.argv.slice(2);
const baseURL = args[0]?.includes('://') ? args.shift() : 'http://127.0.0.1:3000';
const unknown = args.find((name) => !Object.hasOwn(PICTURES, name));
if (unknown) stop(`There is no picture "${unknown}". Choose from ${Object.keys(PICTURES).join(', ')}.`);

const site = await fetch(new URL('/api/v1/site', baseURL))
  .then((answer) => answer.json())
  .catch(() => undefined);
if (!site?.data?.demo) stop(`No sample kingdom answers at ${baseURL}. Start one with: npm start -- --demo`);

const executablePath = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
  .find((path) => existsSync(path));
if (!executablePath) stop('The pictures need Chromium. Install it, or put it on the PATH.');

const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-background-networking'] });
try {
  for (const name of args.length ? args : Object.keys(PICTURES)) await take(name, ...PICTURES[name]);
} finally {
  await browser.close();
}

async function take(name, persona, screen, steps) {
  const context = await browser.newContext({ baseURL, reducedMotion: 'reduce', ...screen });
  await context.request.post('/api/v1/auth/demo-login', { data: { persona } });
  const page = await context.newPage();
  await (typeof steps === 'string' ? page.goto(steps) : steps(page));
  await page.getByRole('heading', { level: 1 }).waitFor();
  await page.waitForLoadState('networkidle');
  await page.locator('[aria-busy="true"]').first().waitFor({ state: 'detached' });
  const { size } = await sharp(await page.screenshot())
    .png({ palette: true, colours: 128, dither: 0 })
    .toFile(join(root, 'docs/images', `${name}.png`));
  console.log(`${name}.png, ${Math.round(size / 1000)} kB`);
  await context.close();
}

function stop(message) {
  console.error(message);
  process.exit(1);
}
