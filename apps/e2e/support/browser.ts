import { readFileSync } from 'node:fs';
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { describeNeeding, findProgram, type KingdomOptions, TestKingdom } from '@chancery/testing';
import { JobRunner } from '@chancery/platform';
import { freePort } from '../../api/postgres/embedded-postgres';

// The headless shell is the same engine without a browser around it, and needs a third less processor time.
const executablePath = findProgram('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome');
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

export const describeInBrowser = describeNeeding('Chromium', executablePath);

export const PHONE = { viewport: { width: 375, height: 740 }, hasTouch: true, isMobile: true };

/** The built web app in Chromium, on a kingdom whose clock the test can move. */
export class Site {
  kingdom!: TestKingdom;
  url!: string;
  /** Uncaught errors, and console errors other than the browser's own note of a refused request. */
  errors: string[] = [];
  private browser!: Browser;
  private kept: BrowserContext[] = [];

  async start({ jobs, ...options }: KingdomOptions & { jobs?: boolean }) {
    const port = await freePort();
    this.url = `http://127.0.0.1:${port}`;
    this.kingdom = await new TestKingdom({ ...options, publicUrl: this.url }).start();
    await this.kingdom.app.listen(port, '127.0.0.1');
    if (jobs) this.kingdom.app.get(JobRunner).start();
    this.browser = await chromium.launch({ executablePath, args: QUIET });
  }

  async stop() {
    await this.browser?.close();
    await this.kingdom?.stop();
  }

  /** A new browser, signed in as the caller if there is one. */
  async open(path: string, caller?: { token?: string }, options: BrowserContextOptions = {}): Promise<Page> {
    const context = await this.browser.newContext({
      baseURL: this.url,
      viewport: { width: 1280, height: 800 },
      reducedMotion: 'reduce',
      ...options,
    });
    return this.visit(context, path, caller);
  }

  /** As `open`, on a phone whose storage is in this folder and outlasts the browser.  */
  async openKept(
    folder: string,
    path: string,
    caller?: { token?: string },
    options: BrowserContextOptions = {},
  ): Promise<Page> {
    const context = await chromium.launchPersistentContext(folder, {
      executablePath,
      args: QUIET,
      baseURL: this.url,
      ...PHONE,
      ...options,
    });
    this.kept.push(context);
    return this.visit(context, path, caller);
  }

  private async visit(context: BrowserContext, path: string, caller?: { token?: string }): Promise<Page> {
    if (caller?.token) await context.addCookies([{ name: 'chancery_sign_in', value: caller.token, url: this.url }]);
    const page = await context.newPage();
    page.setDefaultTimeout(30_000);
    page.on('pageerror', (error) => this.errors.push(error.message));
    page.on(
      'console',
      (line) =>
        line.type() === 'error' && !line.text().startsWith('Failed to load resource') && this.errors.push(line.text()),
    );
    await page.goto(path);
    return page;
  }

  async closePages() {
    await Promise.all([...this.browser.contexts(), ...this.kept.splice(0)].map((context) => context.close()));
  }
}

/** One site for a describe block. A test that leaves an error in the browser fails. */
export function useSite(options: KingdomOptions & { jobs?: boolean } = {}): Site {
  const site = new Site();
  beforeAll(() => site.start(options));
  afterEach(async () => {
    await site.closePages();
    expect(site.errors.splice(0)).toEqual([]);
  });
  afterAll(() => site.stop());
  return site;
}

export const press = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();

export const sees = (page: Page, text: string | RegExp) =>
  page.getByText(text).filter({ visible: true }).first().waitFor();

/** Presses a dialog's button and waits for the dialog to close. */
export async function confirm(page: Page, name: string) {
  await page.getByRole('dialog').getByRole('button', { name, exact: true }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

/** Picks from a dropdown, typing first where it searches. */
export async function choose(page: Page, label: string, option: string) {
  const input = page.getByRole('combobox', { name: label }).last();
  await input.click({ force: true });
  if (await input.isEditable()) await input.fill(option);
  await page.getByRole('option', { name: option }).first().click();
}

/** Waits until nothing on the page is loading. */
export async function settled(page: Page) {
  await page.getByRole('heading', { level: 1 }).waitFor();
  await page.waitForFunction(() => !document.querySelector('[aria-busy="true"]'));
}

export async function accessibilityFaults(page: Page): Promise<string[]> {
  if (!(await page.evaluate(() => 'axe' in window)))
    await page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate(() => (window as any).axe.run({ resultTypes: ['violations'] }));
  return violations.map(({ id, nodes }: any) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
}

export const scrollsSideways = (page: Page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth);

/** As `choose`, for a list whose choices are all in sight. */
export const pick = (page: Page, name: string, option: string) =>
  page.getByRole('radiogroup', { name }).locator('.picks label').filter({ hasText: option }).first().click();
