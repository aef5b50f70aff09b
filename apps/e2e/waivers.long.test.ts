import { PDFDocument } from '@cantoo/pdf-lib';
import { sql } from '@chancery/platform';
import { makeSteward } from '@chancery/testing';
import { makeOwing, makeWaiverType, plainPicture } from '../../libs/plugins/waivers/test/story';
import {
  accessibilityFaults,
  describeInBrowser,
  PHONE,
  press,
  scrollsSideways,
  sees,
  useSite,
} from './support/browser';

const UPLOADS = /\/waivers\/gatherings\/\w+\/uploads/;
const photo = async (width, height) => ({
  name: 'image.jpg',
  mimeType: 'image/jpeg',
  buffer: await (await plainPicture('ivory', width, height)).jpeg().toBuffer(),
});

describeInBrowser('waivers', () => {
  const site = useSite();

  test('a steward photographs and reorders sheets, keeps them through a stall and a reload, and sends them once', async () => {
    const { kingdom } = site;
    const gathering = await makeOwing(kingdom, [await makeWaiverType(kingdom)]);
    const page = await site.open(`/gatherings/${gathering.id}?tab=waivers`, gathering.steward.api, PHONE);
    const signInAs = async ({ api }) => {
      await page.context().addCookies([{ name: 'chancery_sign_in', value: api.token, url: site.url }]);
      await page.reload();
    };
    const thumbnails = page.getByRole('img', { name: /photograph of page/ });
    const sizes = () =>
      thumbnails.evaluateAll((all: any[]) =>
        Promise.all(
          all.map((one) =>
            createImageBitmap(Object.assign(one, { loading: 'eager' })).then(({ width, height }) => [width, height]),
          ),
        ),
      );

    for (const [index, [width, height]] of [
      [3000, 4000],
      [1200, 900],
      [500, 500],
      [800, 600],
    ].entries()) {
      const choosing = page.waitForEvent('filechooser');
      await press(page, index ? 'Next sheet' : 'Photograph a sheet');
      await (await choosing).setFiles(await photo(width, height));
      await thumbnails.nth(index).waitFor();
    }
    for (const step of ['Remove page 3', 'Rotate page 3', 'Move page 2 earlier']) {
      await press(page, step);
      await page.locator('[aria-label="Remove page 1"][aria-disabled="false"]').waitFor();
    }
    await thumbnails.evaluateAll((all: any[]) =>
      Promise.all(all.map((one) => Object.assign(one, { loading: 'eager' }).decode())),
    );
    expect(await sizes()).toEqual([
      [1200, 900],
      [1650, 2200],
      [600, 800],
    ]);
    expect([await accessibilityFaults(page), await scrollsSideways(page)]).toEqual([[], false]);

    await page.clock.install();
    await page.route(UPLOADS, () => undefined);
    await Promise.all([page.waitForRequest(UPLOADS), press(page, 'Send 3 pages')]);
    await page.clock.fastForward('03:01');
    await sees(page, 'The upload has stalled');
    await page.unroute(UPLOADS);

    await signInAs(await makeSteward(kingdom, gathering));
    await sees(page, 'Photograph a sheet');
    expect(await thumbnails.count()).toBe(0);
    await signInAs(gathering.steward);

    // The pages arrive, and the answer is lost on its way back.
    await page.evaluate(() => {
      const { send } = XMLHttpRequest.prototype;
      XMLHttpRequest.prototype.send = function (body) {
        XMLHttpRequest.prototype.send = send;
        this.onload = this.onerror;
        send.call(this, body);
      };
    });
    await press(page, 'Send 3 pages');
    await sees(page, 'Your pages are still here');
    await press(page, 'Send 3 pages');
    await sees(page, 'These pages had already arrived');
    await page.reload();
    await sees(page, 'Photograph a sheet');

    expect(await kingdom.db.count(sql`documents`)).toBe(1);
    const address = await page.getByRole('link', { name: 'Open the PDF' }).getAttribute('href');
    const pdf = await PDFDocument.load(new Uint8Array((await gathering.steward.api.call('GET', `/${address}`)).bytes));
    expect(pdf.getPages().map((one) => one.getWidth())).toEqual([792, 612, 612]);
  });
});
