import { readFileSync } from 'node:fs';
import { loadSharp } from '@chancery/documents/api';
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
  useSite,
} from './support/browser';

const PASSWORD = 'correct horse battery staple';
const CARD = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==',
  'base64',
);

describeInBrowser('a member’s life in the kingdom', () => {
  const site = useSite();
  beforeAll(() => makeBranch(site.kingdom, { name: 'Reedwater' }));

  const lastMail = async (to) => (await site.kingdom.mail(to)).at(-1)!;
  const follow = async (page, to) => page.goto(/http\S+token=[\w-]+/.exec((await lastMail(to)).text)![0]);

  async function register(name, address, year, guardian?) {
    const page = await site.open('/register', undefined, PHONE);
    await page.getByLabel('SCA name').fill(name);
    await choose(page, 'Home branch', 'Reedwater');
    await page.getByLabel('E-mail').fill(address);
    await choose(page, 'Birth month', 'April');
    await page.getByLabel('Birth year').fill(year);
    if (guardian) await page.getByLabel('guardian’s address').fill(guardian);
    expect([await accessibilityFaults(page), await scrollsSideways(page)]).toEqual([[], false]);
    await press(page, 'Register');
    await sees(page, 'Check your mail');
    await follow(page, address);
    await page.getByLabel('New password').fill(PASSWORD);
    await press(page, 'Save password');
    await sees(page, 'Your password is saved');
    return page;
  }

  async function signInAndSendCard(page, address?) {
    await page.goto('/me');
    // An adult is signed in by choosing their password.
    if (address) {
      await page.getByLabel('E-mail').fill(address);
      await page.getByLabel('Password', { exact: true }).fill(PASSWORD);
      await press(page, 'Sign in');
    }
    await press(page, 'Send proof of membership');
    await page.locator('input[type=file]').setInputFiles({ name: 'card.png', mimeType: 'image/png', buffer: CARD });
    await confirm(page, 'Send it');
  }

  async function verify(address) {
    const officer = await site.open('/member-queues', site.kingdom.admin);
    await press(officer, 'Verify membership');
    await officer.getByRole('img', { name: 'membership card' }).waitFor();
    await officer.getByLabel('Membership number').fill('4242');
    await officer.getByLabel('Last day of membership').fill('2028-06-30');
    await confirm(officer, 'Verify');
    await sees(officer, 'Nobody waits to be verified');
    expect((await lastMail(address)).text).toContain('verified through 30 Jun 2028');
    return officer;
  }

  const stateOf = async (name) => (await site.kingdom.admin.get(`/members?search=${name}`))[0];

  test('a member crops a photo by keyboard on a phone, and finds it on their card', async () => {
    const member = await makeMember(site.kingdom);
    const page = await site.open('/me?do=photo', await site.kingdom.signIn(member), PHONE);
    const sharp = await loadSharp();
    // Red on the left, and blue on the right.
    const buffer = await sharp({ create: { width: 200, height: 200, channels: 3, background: 'red' } })
      .extend({ right: 200, background: 'blue' })
      .png()
      .toBuffer();
    await page.locator('input[type=file]').setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer });
    for (let presses = 0; presses < 12; presses++) await page.getByRole('application').press('ArrowLeft');
    expect(await accessibilityFaults(page)).toEqual([]);
    await confirm(page, 'Save the photo');
    const photo = sharp((await site.kingdom.admin.call('GET', `/members/${member.id}/photo`)).bytes);
    const [red, , blue] = (await photo.stats()).channels.map(({ mean }) => Math.round(mean / 255));
    expect([red, blue, (await photo.metadata()).width]).toEqual([0, 1, 200]);
    await page.goto('/activities/card');
    await page.locator(`img[alt="Photo of ${member.sca_name}"][src^="data:"]`).waitFor();
  });

  test('an adult goes from registration to verified', async () => {
    await signInAndSendCard(await register('Odo the Quiet', 'odo@example.org', '1990'));
    await verify('odo@example.org');
    expect(await stateOf('odo')).toMatchObject({ status: 'verified' });
  });

  test('a minor gets consent, is verified, comes of age and is reviewed', async () => {
    const parent = await makeMember(site.kingdom);
    const page = await register('Wynn the Page', 'wynn@example.org', '2009', parent.email_address);
    await follow(page, parent.email_address);
    await press(page, 'Give consent');
    await sees(page, 'Wynn the Page can now sign in');
    await signInAndSendCard(page, 'wynn@example.org');
    await sees(page, parent.sca_name);
    const officer = await verify('wynn@example.org');
    expect(await stateOf('wynn')).toMatchObject({ status: 'verified < 18' });

    site.kingdom.clock.set('2027-04-01T12:00:00Z');
    await site.kingdom.sweep('members.age-up');
    expect((await lastMail('wynn@example.org')).subject).toContain('now your own');
    await officer.getByRole('tab', { name: 'Turned 18' }).click();
    await press(officer, 'Review');
    await confirm(officer, 'Save status');
    expect(await stateOf('wynn')).toMatchObject({ status: 'verified', account_status: 'active' });
  });

  test('two records of one person are found, compared and merged', async () => {
    const older = await makeMember(site.kingdom, { sca_name: 'Renée la Rouge', phone_number: '555-0171' });
    const newer = await makeMember(site.kingdom, {
      sca_name: 'renee la rouge',
      phone_number: '555-0172',
      first_name: 'Rae',
    });
    const page = await site.open('/member-duplicates', site.kingdom.admin, PHONE);
    await page.getByRole('link', { name: 'Compare Renée la Rouge and renee la rouge' }).click();
    await page.getByRole('radio', { name: '555-0172' }).check();
    expect([await accessibilityFaults(page), await scrollsSideways(page)]).toEqual([[], false]);
    await press(page, 'Merge them');
    await confirm(page, 'Merge');
    await page.goto(`/members/${newer.public_id}`);
    await page.getByRole('heading', { level: 1, name: older.sca_name }).waitFor();
    await sees(page, '555-0172');
    await press(page, 'Erase');
    await page.getByLabel('Reason').fill('She asked.');
    await confirm(page, 'Erase for good');
    expect(await site.kingdom.admin.get('/members?search=rouge')).toEqual([]);
  });

  test('an import asks about its dates, previews, and then applies', async () => {
    const member = await makeMember(site.kingdom);
    const page = await site.open('/imports?tab=membership-expirations', site.kingdom.admin);
    const buffer = Buffer.from(
      `Member Number;Expiration Date\n${member.membership_number};01/02/2031\n999999;03/04/2031`,
    );
    await page.locator('input[type=file]').setInputFiles({ name: 'expirations.csv', mimeType: 'text/csv', buffer });
    await page.getByLabel('1 February').click();
    await sees(page, '999999 is unknown');
    await sees(page, '1 Feb 2031');
    expect(await accessibilityFaults(page)).toEqual([]);
    await press(page, 'Apply the import');
    await sees(page, 'The file is stored.');
    expect((await site.kingdom.admin.get(`/members/${member.id}`)).membership_expires_on).toBe('2031-02-01');
  });

  test('an import takes a column’s meaning and a choice of person, and hands back the rows to mend', async () => {
    const member = await makeMember(site.kingdom, { sca_name: 'Agatha', first_name: 'Agatha' });
    const page = await site.open('/imports', site.kingdom.admin);
    const lines = [
      'SCA Name,Legal Name,Write to,Local Group',
      `Tom the Tall,"Smith, Tom",${member.email_address},`,
      `Newt,,newt@example.org,${member.branch.name}`,
      'Lost,,lost@example.org,Atlantis',
    ];
    const buffer = Buffer.from(lines.join('\n'));
    await page.locator('input[type=file]').setInputFiles({ name: 'roll.csv', mimeType: 'text/csv', buffer });
    await page.getByRole('combobox', { name: 'Write to' }).click();
    await page.getByRole('option', { name: 'Email (needed)' }).click();
    await sees(page, 'Import the 1 good row');
    await sees(page, 'Agatha → Tom the Tall');
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.getByLabel('Row 2 is the same person').check();
    await press(page, 'Import the 2 good rows');
    await sees(page, 'The good rows are stored.');
    const [download] = await Promise.all([page.waitForEvent('download'), press(page, 'Download the 1 row to mend')]);
    expect(readFileSync(await download.path(), 'utf8')).toMatch(/^\ufeffImport Problem,.*\r\nRow 4.*Atlantis\r\n$/);
    expect((await site.kingdom.admin.get(`/members/${member.id}`)).sca_name).toBe('Tom the Tall');
  });
});
