import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import type { Page } from 'playwright-core';
import { makeBranch, makeMember } from '@chancery/testing';
import {
  accessibilityFaults,
  choose,
  confirm,
  describeInBrowser,
  PHONE,
  press,
  scrollsSideways,
  sees,
  settled,
  useSite,
} from './support/browser';

/** Waits until the first column holds exactly these. */
const shows = (page: Page, ...names: string[]) =>
  page.waitForFunction(
    (wanted) =>
      [...document.querySelectorAll('.grid tbody td[data-lead]')].map((cell) => cell.textContent).join() === wanted,
    names.join(),
  );

async function fromMenu(page: Page, menu: string, item: string) {
  await press(page, menu);
  await page.getByRole('menuitem', { name: item }).click();
}

describeInBrowser('a grid', () => {
  const site = useSite();

  beforeAll(async () => {
    const [north, south] = [
      await makeBranch(site.kingdom, { name: 'Northmarch' }),
      await makeBranch(site.kingdom, { name: 'Southmarch' }),
    ];
    await makeMember(site.kingdom, { sca_name: 'Émile', branch_id: north.id, membership_expires_on: '2027-01-31' });
    await makeMember(site.kingdom, { sca_name: 'Þóra', branch_id: north.id });
    await makeMember(site.kingdom, { sca_name: 'Bran', branch_id: south.id });
  });

  test('an officer filters, saves a view, reloads, goes back and exports', async () => {
    const page = await site.open('/members', site.kingdom.admin);
    await press(page, 'Filter');
    await choose(page, 'Value', 'Northmarch');
    await page.getByRole('dialog').getByRole('heading').click();
    expect(await accessibilityFaults(page)).toEqual([]);
    await confirm(page, 'Apply');
    await shows(page, 'Émile', 'Þóra');
    await press(page, 'SCA name');
    await shows(page, 'Þóra', 'Émile');

    await fromMenu(page, 'View', 'Save as a new view');
    await page.getByLabel('Name').last().fill('North');
    await confirm(page, 'Save');
    await page.waitForURL(/\?view=\w{8}$/);
    await page.reload();
    await sees(page, 'Branch is in or below Northmarch');
    await shows(page, 'Þóra', 'Émile');

    await press(page, 'Remove the filter on Branch');
    await shows(page, 'Þóra', 'Émile', 'Bran', 'Administrator');
    await page.getByRole('searchbox', { name: 'Search members' }).fill('thora');
    await shows(page, 'Þóra');
    await page.goBack();
    await shows(page, 'Þóra', 'Émile', 'Bran', 'Administrator');
    expect(await page.getByRole('searchbox', { name: 'Search members' }).inputValue()).toBe('');
    await page.goBack();
    await shows(page, 'Þóra', 'Émile');

    const [download] = await Promise.all([page.waitForEvent('download'), fromMenu(page, 'Export', 'CSV file')]);
    expect(parse(readFileSync(await download.path()), { bom: true }).map(([name]) => name)).toEqual([
      'SCA name',
      'Þóra',
      'Émile',
    ]);
  });

  test('an officer builds an either-or filter, reorders columns by keyboard and opens a sub-row', async () => {
    const page = await site.open('/members', site.kingdom.admin);
    await press(page, 'Filter');
    await page.getByLabel('Match').selectOption('OR');
    await page.getByRole('dialog').getByLabel('Column').selectOption('membership_expires_on');
    await press(page, 'To: count from today');
    await press(page, 'Add a condition');
    await page.getByRole('textbox', { name: 'Value' }).fill('bran');
    await confirm(page, 'Apply');
    await shows(page, 'Bran', 'Émile');
    await press(page, 'No');
    await sees(page, /Membership .* 31 Jan 2027/);
    await press(page, 'No');

    await press(page, 'Columns');
    await page.getByRole('button', { name: 'Drag Branch' }).press('Space');
    await page.getByText('Place 2 of').waitFor({ state: 'attached' });
    await page.keyboard.press('ArrowUp');
    await page.getByText('Place 1 of').waitFor({ state: 'attached' });
    await page.keyboard.press('Space');
    await confirm(page, 'Apply');
    await shows(page, 'Southmarch', 'Northmarch');
  });

  test('an embedded grid keeps to its lock and to its own part of the address', async () => {
    const [north] = await site.kingdom.admin.get('/grids/Branches.index.main?search=northmarch');
    const page = await site.open(`/branches/${north.id}?tab=members&search=bran&other.search=bran`, site.kingdom.admin);
    await shows(page, 'Émile', 'Þóra');
    await press(page, 'SCA name');
    await shows(page, 'Þóra', 'Émile');
    expect(page.url()).toContain('other.search=bran&members.sort=sca_name');
  });

  test('an empty view says what that means', async () => {
    const page = await site.open('/grants?view=sys-upcoming', site.kingdom.admin);
    await sees(page, 'None is waiting to start');
    expect(await page.getByText('No role has been granted').count()).toBe(0);
  });

  test('an officer on a phone moves every page of members, after a preview that names who is left out', async () => {
    const page = await site.open('/members?limit=2', site.kingdom.admin, PHONE);
    await page.getByRole('checkbox', { name: 'Choose Bran' }).check();
    await press(page, 'Choose all 4');
    await sees(page, '4 rows chosen');
    expect([await scrollsSideways(page), await accessibilityFaults(page)]).toEqual([false, []]);
    await press(page, 'Change branch');
    await choose(page, 'New home branch', 'Southmarch');
    await press(page, 'Preview');
    await sees(page, 'Nothing has changed yet. 3 can be done, 1 will be left out.');
    await press(page, 'Change branch (3)');
    await sees(page, '3 done, 1 left out.');
    await sees(page, 'Already in Southmarch.');
    await confirm(page, 'Done');

    await page.goto('/audit-log');
    await page.getByRole('button', { name: '3 changes' }).first().click();
    await page.getByText('Branch: Northmarch → Southmarch').first().waitFor();
  });

  test('an administrator previews a settings file, and imports it', async () => {
    const page = await site.open('/settings?view=sys-custom', site.kingdom.admin);
    await press(page, 'Import YAML');
    await page
      .locator('input[type=file]')
      .setInputFiles({ name: 'a.yaml', mimeType: 'text/plain', buffer: Buffer.from('Herald.Cry: Oyez') });
    await sees(page, 'Will be added');
    await confirm(page, 'Import');
    await shows(page, 'Herald.Cry');
  });

  test('an administrator changes a setting on a phone, and finds it in the audit log', async () => {
    const page = await site.open('/settings?search=KingdomName', site.kingdom.admin, PHONE);
    await press(page, 'KMP.KingdomName');
    await page.getByRole('dialog').getByLabel('Value').fill('Eastmarch');
    await confirm(page, 'Save');
    await page.getByRole('banner').getByText('Eastmarch').waitFor();
    await page.goto('/audit-log?search=KingdomName');
    await settled(page);
    await press(page, 'value');
    await sees(page, 'value: Our Kingdom → Eastmarch');
    expect([await scrollsSideways(page), await accessibilityFaults(page)]).toEqual([false, []]);
  });
});
