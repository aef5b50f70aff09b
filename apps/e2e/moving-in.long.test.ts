import { join } from 'node:path';
import { SetUp } from '@chancery/auth/api';
import { createDatabase, scratchFolder } from '@chancery/testing';
import { CALENDAR_KINGDOM, SCAN, uploads } from '../../libs/kmp-import/test/calendar-kingdom';
import { ODD_KINGDOM } from '../../libs/kmp-import/test/odd-kingdom';
import { hostedBackup, kmpBackup, mariaDump, saved } from '../../libs/kmp-import/test/writers';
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
import { Chancery } from './support/server';

test('a hosted archive goes into the embedded database, and its backup into an outside one', async () => {
  const { file, key_file } = await hostedBackup(ODD_KINGDOM);
  const [archive, embedded, backup] = [saved(file), ['--data-dir', scratchFolder()], join(scratchFolder(), 'k.backup')];
  const env = { CHANCERY_PASSPHRASE: 'reeds' };
  const outside = { env: { ...env, DATABASE_URL: await createDatabase({ migrated: false }) } };
  expect(await Chancery.run(['import', 'kmp', archive, '--key-file', saved(key_file), ...embedded])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^members +6 +6 /m),
  });
  expect(await Chancery.run(['backup', backup, ...embedded], { env })).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('encrypted'),
  });
  expect(await Chancery.run(['restore', backup], outside)).toMatchObject({ code: 0 });
  expect(await Chancery.run(['restore', backup], outside)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--force'),
  });
}, 120_000);

test('files come with the dump, and later by either command', async () => {
  const outside = { env: { DATABASE_URL: await createDatabase() } };
  const run = (...words: string[]) => Chancery.run(['import', ...words], outside);
  const [dump, fuller] = [saved(mariaDump(CALENDAR_KINGDOM)), uploads({ 'waivers/late.pdf': SCAN })];
  const says = (text: string) => ({ code: 0, stdout: expect.stringContaining(text) });
  expect(await run('kmp-documents', fuller)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not moved in'),
  });
  expect(await run('kmp', dump, '--documents', uploads())).toMatchObject(says('Missing: waivers/late.pdf'));
  expect(await run('kmp', dump, '--documents', fuller)).toMatchObject(says('1 file added, 0 missing, 3 damaged'));
  expect(await run('kmp-documents', fuller)).toMatchObject(says('0 files added'));
}, 120_000);

describeInBrowser('a kingdom that comes from KMP', () => {
  const site = useSite({ empty: true });

  test('is set up, tried and imported, and a new token then works in Swagger UI with no internet', async () => {
    const page = await site.open(await site.kingdom.app.get(SetUp).link(), undefined, PHONE);
    const elsewhere = [];
    page.on(
      'request',
      (request) => /^http/.test(request.url()) && !request.url().startsWith(site.url) && elsewhere.push(request.url()),
    );
    await page.getByLabel('Your SCA name').fill('Ida');
    await page.getByLabel('Your e-mail').fill('ida@example.org');
    await page.locator('input[type=password]').fill('herons wade at dawn');
    await page.getByLabel('The kingdom’s name').fill('Fenmark');
    await page.getByLabel('Bring our records from KMP').check();
    await press(page, 'Open the chancery');

    await sees(page, 'KMP’s export');
    const { file, key_file } = await hostedBackup(ODD_KINGDOM);
    const give = (at, name, content) =>
      page
        .locator('input[type=file]')
        .nth(at)
        .setInputFiles({ name, mimeType: 'application/json', buffer: Buffer.from(content) });
    await give(0, 'a.json.gz.enc', file);
    await give(1, 'a.kmpbackup-key.json', key_file);
    await press(page, 'Try it first');
    await sees(page, 'Nothing was stored.');

    await page
      .locator('input[type=file]')
      .first()
      .setInputFiles({
        name: 'a.kmpbackup',
        mimeType: 'application/octet-stream',
        buffer: kmpBackup(ODD_KINGDOM, 2, 'reeds'),
      });
    await page.getByLabel('Passphrase').fill('reeds');
    await press(page, 'Try it first');
    await sees(page, 'Nothing was stored.');
    expect([await accessibilityFaults(page), await scrollsSideways(page)]).toEqual([[], false]);
    await press(page, 'Import');
    await sees(page, 'The kingdom has moved in.');

    await page.goto('/service-principals/1');
    await press(page, 'Issue a token');
    await page.getByRole('dialog').getByLabel('Name').fill('Trial');
    await confirm(page, 'Issue');
    const token = await page.locator('code').innerText();

    await page.goto('/api-docs');
    await page.locator('button.authorize').first().click();
    const apiKey = page.locator('.auth-container', { hasText: 'X-API-Key' });
    await apiKey.locator('input').fill(token);
    await apiKey.locator('button.authorize').click();
    await apiKey.locator('button.btn-done').click();
    await page.locator('[data-tag=ServicePrincipals]').click();
    await page.locator('[data-path="/api/v1/service-principals/me"]').click();
    await press(page, 'Try it out');
    await press(page, 'Execute');
    await sees(page, 'kmp_sp_1');
    expect(elsewhere).toEqual([]);
  }, 120_000);
});
