import { makeBranch, makeOfficer, makePeriod } from '@chancery/testing';
import { commission } from '../api/test/plugins/commissioning';
import { HeraldsModule } from '../api/test/plugins/heralds';
import {
  accessibilityFaults,
  confirm,
  describeInBrowser,
  PHONE,
  press,
  scrollsSideways,
  sees,
  useSite,
} from './support/browser';

describeInBrowser('a plugin in the web app', () => {
  const site = useSite({ plugins: [HeraldsModule] });

  test('counts on its tab, and has a page on which its record is edited and deleted', async () => {
    const { admin } = site.kingdom;
    await admin.put('/settings/Plugin.Template.Active', { value: true });
    const branch = await makeBranch(site.kingdom);
    await admin.post('/template/notices', { name: 'Feast on Friday', branch_id: branch.id });

    const page = await site.open(`/branches/${branch.id}`, admin, PHONE);
    await page.getByRole('tab', { name: 'Notices 1' }).click();
    await sees(page, 'Feast on Friday');
    expect([await accessibilityFaults(page), await scrollsSideways(page)]).toEqual([[], false]);
    await page.getByRole('link', { name: 'Feast on Friday' }).first().click();
    await press(page, 'Edit');
    await page.getByRole('textbox', { name: 'Notice' }).fill('Feast on Saturday');
    await confirm(page, 'Save');
    await page.getByRole('heading', { level: 1, name: 'Feast on Saturday' }).waitFor();
    await press(page, 'Take down');
    await confirm(page, 'Take down');
    expect(await admin.get('/template/notices')).toEqual([]);
  });

  test('has its own kind of subject chosen in the roster builder', async () => {
    const { kingdom } = site;
    await makePeriod(kingdom);
    const by = await makeOfficer(kingdom, ['heralds.commission']);
    const [chosen, left] = [await commission(kingdom, by), await commission(kingdom, by)];

    const page = await site.open('/warrant-rosters/new', kingdom.admin);
    await page.getByRole('checkbox', { name: `${left.member.sca_name}, as Herald` }).uncheck();
    await page.getByLabel('Roster name').fill('Heralds');
    await press(page, 'Send for signatures');
    await sees(page, '0 of 2 signatures');
    expect(await kingdom.admin.get('/warrants')).toMatchObject([chosen.line]);
  });
});
