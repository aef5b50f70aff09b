import { sql } from '@chancery/platform';
import { makeMember } from '@chancery/testing';
import { PASSWORD, withPassword } from '../../libs/core/auth/test/accounts';
import { confirm, describeInBrowser, press, sees, useSite } from './support/browser';

describeInBrowser('what was typed', () => {
  const site = useSite();

  async function halfFilled() {
    const member = await withPassword(site.kingdom);
    const page = await site.open('/', await site.kingdom.signIn(member));
    await page.getByRole('link', { name: 'Change my address or phone' }).click();
    const street = page.getByLabel('Street address');
    await street.fill('9 Heron Lane');
    return { member, page, street };
  }

  test('outlasts Escape and Back, and goes only when it is discarded', async () => {
    const { page, street } = await halfFilled();
    for (const leave of [() => page.keyboard.press('Escape'), () => page.evaluate(() => history.back())]) {
      await leave();
      await press(page, 'Keep editing');
      expect(await street.inputValue()).toBe('9 Heron Lane');
    }
    await page.evaluate(() => history.back());
    await press(page, 'Discard it');
    await page.getByRole('heading', { name: /Greetings/ }).waitFor();
  });

  test('outlasts the sign-in, which is explained, and is sent after signing in again', async () => {
    const { member, page, street } = await halfFilled();
    await site.kingdom.db.rows(sql`DELETE FROM sign_ins WHERE member_id = ${member.id}`);
    await press(page, 'Save');
    const again = page.getByRole('dialog', { name: 'Your sign-in has ended' });
    await again.getByLabel('Password', { exact: true }).fill(PASSWORD);
    await again.getByRole('button', { name: 'Sign in' }).click();
    await again.waitFor({ state: 'detached' });
    expect(await street.inputValue()).toBe('9 Heron Lane');
    await confirm(page, 'Save');
    expect((await site.kingdom.admin.get(`/members/${member.id}`)).street_address).toBe('9 Heron Lane');
  });

  test('into Find opens the best result on Enter, even before that has arrived', async () => {
    await makeMember(site.kingdom, { sca_name: 'Renée d’Arc' });
    const page = await site.open('/', site.kingdom.admin);
    await sees(page, /Greetings/);
    await page.keyboard.press('Control+K');
    await page.getByRole('dialog').getByRole('textbox').fill('Renee');
    await page.keyboard.press('Enter');
    await page.getByRole('heading', { level: 1, name: 'Renée d’Arc' }).waitFor();
  });

  test('as a reason lets a super user see the app as a member does, under a banner', async () => {
    const member = await makeMember(site.kingdom);
    const page = await site.open(`/members/${member.public_id}`, await site.kingdom.signIn({ id: 1 }));
    await press(page, 'See what they see');
    await page.getByLabel('Reason').fill('Cannot find their card');
    await press(page, 'Start viewing');
    await page.getByRole('heading', { name: `Greetings, ${member.sca_name}` }).waitFor();
    await press(page, 'Stop viewing');
    await page.getByRole('button', { name: 'See what they see' }).waitFor();
  });
});
