import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import type { Headers } from './kingdom';

const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];
const QUIET = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** 1.6 Mbit/s down, and 150 ms there and back. */
const POOR_SIGNAL = { offline: false, latency: 150, downloadThroughput: 200_000, uploadThroughput: 90_000 };

/** Runs the work on a signed-in phone, whose processor `slowDown` makes four times as slow. It can also give it a poor signal. Without Chromium it says so, and gives nothing. */
export async function onAPhone<T>(
  url: string,
  { authorization }: Headers,
  work: (page: Page, slowDown: (poorSignal?: boolean) => Promise<unknown>) => Promise<T[]>,
): Promise<T[]> {
  const folders = process.env.PATH?.split(delimiter) ?? [];
  const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!executablePath) {
    console.error('The figures from a phone were skipped: Chromium is missing.');
    return [];
  }
  const browser = await chromium.launch({ executablePath, args: QUIET });
  try {
    const context = await browser.newContext({
      baseURL: url,
      viewport: { width: 375, height: 740 },
      hasTouch: true,
      isMobile: true,
    });
    await context.addCookies([{ name: 'chancery_sign_in', value: authorization!.replace('Bearer ', ''), url }]);
    const page = await context.newPage();
    page.setDefaultTimeout(120_000);
    const session = await context.newCDPSession(page);
    return await work(page, async (poorSignal) => {
      await session.send('Emulation.setCPUThrottlingRate', { rate: 4 });
      if (poorSignal)
        await session.send('Network.enable').then(() => session.send('Network.emulateNetworkConditions', POOR_SIGNAL));
    });
  } finally {
    await browser.close();
  }
}

/** Script for a page: `painted(test)` gives the page's own clock at the end of the first frame in which the test holds. */
export const PAINTED = `window.painted = (test) => new Promise(function look(done) {
  requestAnimationFrame(() => (test() ? setTimeout(() => done(performance.now())) : look(done)));
})`;
