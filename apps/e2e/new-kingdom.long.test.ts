import { describeWithSamples, samplePath } from '@chancery/testing';
import type { Locator, Page } from 'playwright-core';
import { accessibilityFaults, describeInBrowser, sees, useSite } from './support/browser';

describeWithSamples('with a real kingdom’s spreadsheets', () => {
  describeInBrowser('the checklist', () => {
    const site = useSite();

    test('leads from an empty kingdom to a warranted local seneschal in at most 30 clicks', async () => {
      const { kingdom } = site;
      let page: Page = await site.open('/', kingdom.admin);
      let clicks = 0;
      const click = (target: Locator) => (clicks++, target.first().click());
      const button = (name: string | RegExp) => click(page.getByRole('button', { name, exact: true }));
      const link = (name: string) => click(page.getByRole('link', { name, exact: true }));
      async function choose(field: Locator, text: string) {
        if (!(await field.evaluate((input) => input === document.activeElement))) await click(field);
        await field.fill(text);
        await click(page.getByRole('option', { name: text }));
      }

      for (const kind of ['branches', 'members']) {
        await link(`Import ${kind}`);
        const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Spreadsheet')]);
        await chooser.setFiles(samplePath(`${kind}.csv`));
        await button('Apply the import');
        await sees(page, 'The file is stored.');
        await link('Home');
      }
      await button('Adopt the starter offices');
      await button('Add that year');
      await choose(page.getByRole('combobox', { name: 'Name who signs warrants' }), 'Forest Crown');
      expect(await accessibilityFaults(page)).toEqual([]);
      await button('Make a signer');
      await button('Send the link');
      await sees(page, 'The link is on its way');
      await link('Appoint');
      await choose(page.getByRole('combobox', { name: 'Branch' }), 'Mooneschadowe');
      await button(/^Appoint.*Local Seneschal/);
      await choose(page.getByRole('combobox', { name: 'Member' }), 'Bryce');
      await click(page.getByRole('dialog').getByRole('button', { name: 'Appoint' }));
      await sees(page, /is appointed\./);
      await link('Home');
      await button(/^Sign\b(?! out)/);
      await click(page.getByRole('dialog').getByRole('button', { name: 'Sign' }));
      await page.getByRole('dialog').waitFor({ state: 'hidden' });

      const mails = await kingdom.mail('forest@members.example');
      clicks++;
      page = await site.open(/http\S+token=[\w-]+/.exec(mails.map(({ text }) => text).join(' '))[0]);
      await page.getByLabel('New password').fill('a crown of alder leaves');
      await click(page.locator('button[type=submit]'));

      await button(/^Sign\b(?! (in|out))/);
      await click(page.getByRole('dialog').getByRole('button', { name: 'Sign' }));
      await page.getByRole('dialog').waitFor({ state: 'hidden' });

      expect(await kingdom.admin.get('/officers/roster')).toMatchObject([
        { office_name: 'Local Seneschal', warrant_state: 'Active' },
      ]);
      expect(await kingdom.admin.get('/first-steps')).toEqual([]);
      expect(clicks).toBe(27);
    });
  });
});
