import { TOTP } from 'otpauth';
import { makeMember } from '@chancery/testing';
import { accessibilityFaults, confirm, describeInBrowser, PHONE, press, sees, useSite } from './support/browser';

const PASSWORD = 'correct horse battery staple';

describeInBrowser('a member on their phone', () => {
  const site = useSite();

  test('edits their record, sets up a second factor, signs out everywhere and comes back with a code', async () => {
    const { kingdom } = site;
    const member = await makeMember(kingdom);
    await kingdom.admin.put(`/members/${member.id}/password`, { password: PASSWORD });
    await kingdom.admin.put('/settings/Member.AdditionalInfo.Blazon', { value: 'text|user|public' });
    const page = await site.open('/me', await kingdom.signIn(member), PHONE);
    await press(page, 'Edit');
    await page.getByLabel('Blazon').fill('Vert, an otter Or');
    await confirm(page, 'Save');
    await sees(await site.open(`/people/${member.public_id}`), 'Vert, an otter Or');

    await page.goto('/account');
    await press(page, 'Set up');
    await page.getByLabel('Current password').fill(PASSWORD);
    await press(page, 'Continue');
    const totp = new TOTP({ secret: await page.locator('code').innerText() });
    const code = () => totp.generate({ timestamp: kingdom.clock.now().getTime() });
    await page.getByLabel('The code that the app shows').fill(code());
    expect(await accessibilityFaults(page)).toEqual([]);
    await press(page, 'Turn on');
    await confirm(page, 'I have saved them');
    await sees(page, '10 recovery codes left');

    await press(page, 'Sign out everywhere');
    await confirm(page, 'Sign out');
    kingdom.clock.advanceDays(1);
    await page.getByLabel('E-mail').fill(member.email_address);
    await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
    await press(page, 'Sign in');
    await page.getByLabel('Code').fill(code());
    await press(page, 'Sign in');
    await sees(page, 'Where you are signed in');
  });
});
