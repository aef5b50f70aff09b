// The commonest tasks, from Home on a phone, each within its number of taps.
import type { Locator, Page } from 'playwright-core';
import { describeInBrowser, PHONE, sees, settled, useSite } from './support/browser';

describeInBrowser('from Home on a phone', () => {
  const site = useSite({ demo: true });

  async function home(persona: string) {
    const page = await site.open('/', await site.kingdom.persona(persona), PHONE);
    await settled(page);
    const finger = {
      taps: 0,
      async tap(target: Locator) {
        await target.first().waitFor();
        expect((await target.first().boundingBox())!.height).toBeGreaterThanOrEqual(44);
        await target.first().tap();
        finger.taps++;
      },
    };
    return { page, finger };
  }
  const link = (page: Page, name: string | RegExp) => page.getByRole('link', { name });

  test.each([
    ['my card', 'Show my card', 'Æðelred the Younger'],
    ['my child’s', 'Hildegard la Rousse’s card', 'Hildegard la Rousse'],
  ])('showing %s takes one tap', async (_whose, name, bearer) => {
    const { page, finger } = await home('member');
    await finger.tap(link(page, name));
    await page.getByRole('img', { name: 'The signed code' }).waitFor();
    expect([await page.locator('.card-name').innerText(), finger.taps]).toEqual([bearer, 1]);
  });

  test('requesting an authorization takes four', async () => {
    const { page, finger } = await home('member');
    await finger.tap(link(page, 'Request or renew an authorization'));
    const choices = (name: string) => page.getByRole('radiogroup', { name }).locator('.picks label');
    await finger.tap(choices('Activity').filter({ hasText: 'Spear' }));
    await finger.tap(choices('Approver'));
    await finger.tap(page.getByRole('button', { name: 'Send the request' }));
    await sees(page, /The request is with/);
    expect(finger.taps).toBe(4);
  });

  test('reaching my address in a form takes one', async () => {
    const { page, finger } = await home('member');
    await finger.tap(link(page, 'Change my address or phone'));
    await page.getByLabel('Street address').and(page.locator(':focus')).waitFor();
    expect(finger.taps).toBe(1);
  });

  test('writing to my seneschal takes two, or one after a scroll', async () => {
    const { page, finger } = await home('member');
    const write = link(page, 'Write to the Local Seneschal');
    await write.waitFor();
    await finger.tap(link(page, 'Write to my officers'));
    await page.getByRole('heading', { name: 'My officers' }).waitFor();
    expect(await write.getAttribute('href')).toMatch(/^mailto:seneschal@/);
    expect((await write.boundingBox())!.y).toBeLessThan(PHONE.viewport.height / 2);
    expect(finger.taps + 1).toBe(2);
  });

  test('approving a request takes two', async () => {
    const { page, finger } = await home('marshal');
    const approve = page.getByRole('button', { name: 'Approve: Æðelred the Younger: Single Rapier' });
    await finger.tap(approve);
    await finger.tap(page.getByRole('dialog').getByRole('button', { name: 'Approve' }));
    await approve.waitFor({ state: 'detached' });
    expect(finger.taps).toBe(2);
  });

  test('several alike are answered at once, and one that is refused is named', async () => {
    const { page } = await home('chancellor');
    const group = page.getByRole('group', { name: 'Members to verify' });
    await group.getByRole('checkbox', { name: 'Select all' }).check();
    await group.getByRole('button', { name: 'No membership (4)' }).click();
    const [taken] = await site.kingdom.admin.get('/members/queue?queue=verification');
    await site.kingdom.admin.post(`/members/${taken.id}/approve`);
    await page.getByRole('dialog').getByRole('button', { name: 'No membership' }).click();
    await sees(page, '3 done, and 1 refused.');
    await sees(page, `${taken.sca_name} is not waiting for verification.`);
    expect(await site.kingdom.admin.get('/members/queue?queue=verification')).toEqual([]);
  });

  test('a request that needs a next approver does not keep the others from being approved together', async () => {
    const { page } = await home('marshal');
    const group = page.getByRole('group', { name: 'Requests for authorization' });
    await group.getByRole('checkbox', { name: 'Select all' }).check();
    await group.getByRole('button', { name: /^Approve \(\d of \d\)$/ }).click();
    await page.getByRole('dialog').getByRole('button', { name: 'Approve' }).click();
    await group.getByRole('heading', { name: '· 1' }).waitFor();
    expect(await group.innerText()).toContain('0 of 2 approvals');
  });

  test('the inbox is current when its tab is returned to', async () => {
    const { page } = await home('chancellor');
    const [adult] = await site.kingdom.admin.get('/members/queue?queue=age-up');
    const row = page.getByRole('group', { name: 'turned 18' }).getByRole('link', { name: adult.sca_name });
    await row.waitFor();
    await site.kingdom.admin.post(`/members/${adult.id}/status`, { account_status: 'active', reason: 'Reviewed' });
    await page.evaluate(() => document.dispatchEvent(new Event('visibilitychange', { bubbles: true })));
    await row.waitFor({ state: 'detached' });
  });

  test('the forecast leads to the dialog for a successor, from the day after the term', async () => {
    const chancellor = await site.kingdom.persona('chancellor');
    const { last_day, remedy } = (await chancellor.get('/forecast?days=60')).find(
      (one) => one.remedy?.label === 'Appoint a successor',
    );
    const page = await site.open(remedy.path, chancellor, PHONE);
    const first = await page.getByRole('dialog').getByLabel('First day').inputValue();
    expect(Date.parse(first) - Date.parse(last_day)).toBe(86_400_000);
  });
});
