import { JobRunner, sql } from '@chancery/platform';
import { DigestChoices } from '@chancery/forecast/api';
import { accessibilityFaults, confirm, describeInBrowser, press, sees, useSite } from './support/browser';

describeInBrowser('mail and jobs', () => {
  const site = useSite({ smtpUrl: 'smtp://127.0.0.1:1' });

  test('a super user is told on Home of late and failed jobs, and retries the failed together', async () => {
    const { kingdom } = site;
    kingdom.app.get(JobRunner).start({ runsJobs: false });
    for (let made = 0; made < 2; made++) await kingdom.admin.post('/mail-templates/warrants.approved/test');
    await kingdom.db.rows(sql`UPDATE jobs SET status = 'failed', attempts = 1 WHERE name = 'mail.send'`);
    await kingdom.admin.post('/mail-templates/warrants.approved/test');
    kingdom.clock.set(kingdom.clock.now().getTime() + 300_000);

    const page = await site.open('/', kingdom.admin);
    await sees(page, 'Mail is sent from chancery@localhost');
    await page.getByRole('link', { name: 'Mail and jobs are late' }).click();
    await sees(page, /jobs?, by up to 5 minutes/);
    expect(await accessibilityFaults(page)).toEqual([]);
    await page.goBack();
    await page.getByRole('link', { name: '2 jobs have failed' }).click();
    await press(page, 'Retry all failed');
    await confirm(page, 'Retry all');
    await sees(page, '2 jobs are queued.');
    expect((await kingdom.admin.get('/status')).jobs.failed).toBe(0);
  });

  test('the digest’s unsubscribe link, opened in a browser, asks first', async () => {
    const { admin, app, db } = site.kingdom;
    const [id] = await db.column<number>(sql`SELECT id FROM members`);
    const page = await site.open(await app.get(DigestChoices).unsubscribePath(id));
    await sees(page, 'You will still get mail');
    expect(await admin.get('/forecast/digest')).toEqual({ enabled: true });
    await press(page, 'Turn it off');
    await sees(page, 'The digest is off');
    expect(await admin.get('/forecast/digest')).toEqual({ enabled: false });
  });
});
