import { JobRunner, Outbox, sql } from '@chancery/platform';
import { eventually, makeOfficer, useKingdom } from '@chancery/testing';
import { useMailServer } from './mail-server';

describe('with no worker', () => {
  const metricsToken = 'a token for the scraper';
  const kingdom = useKingdom({ metricsToken });
  const titles = async (reader = kingdom.admin) => (await reader.get('/home')).map(({ title }) => title);

  test('lateness shows in the status, the metrics and a super user’s Home, as do failures', async () => {
    const watcher = await makeOfficer(kingdom, ['status.view']);
    await kingdom.app.get(Outbox).queueDueSweeps();
    await kingdom.mail();
    kingdom.app.get(JobRunner).start({ runsJobs: false });
    await kingdom.admin.post('/mail-templates/warrants.approved/test');
    expect((await kingdom.admin.get('/status')).jobs).toMatchObject({ late: 0, late_seconds: 0, started_late: 0 });
    expect(await titles()).not.toContain('Mail and jobs are late');

    kingdom.clock.set(kingdom.clock.now().getTime() + 90_000);
    const { jobs } = await kingdom.admin.get('/status');
    expect(jobs.late_seconds).toBe(90);
    expect(jobs.late).toBeGreaterThan(0);
    expect((await kingdom.withToken(metricsToken).call('GET', '//metrics')).text).toContain(
      'chancery_job_lateness_seconds 90',
    );
    expect(await titles()).toContain('Mail and jobs are late');
    expect(await titles(watcher.api)).not.toContain('Mail and jobs are late');

    await kingdom.mail();
    await kingdom.db.rows(sql`UPDATE jobs SET status = 'failed' WHERE name = 'jobs.prune'`);
    expect((await kingdom.admin.get('/status')).jobs.late).toBe(0);
    expect(await titles()).toContain('1 job has failed');
    expect(await titles()).not.toContain('Mail and jobs are late');
  });
});

describe('with a mail server that takes its time', () => {
  const mail = useMailServer();

  test('other jobs go on, and the mail under way is not late', async () => {
    const { kingdom } = mail;
    let reply = () => {};
    const replied = new Promise<void>((resolve) => (reply = resolve));
    mail.beforeReplying = () => replied;
    await mail.queue();
    kingdom.app.get(JobRunner).start();
    try {
      await eventually(() => expect(mail.received).toHaveLength(1));
      kingdom.clock.set(kingdom.clock.now().getTime() + 90_000);
      await kingdom.db.rows(
        sql`INSERT INTO jobs (name, created, run_at) VALUES ('jobs.prune', '2027-01-01', '2027-01-01')`,
      );
      await eventually(async () =>
        expect((await kingdom.admin.get('/status')).jobs).toMatchObject({ waiting: 1, late: 0 }),
      );
    } finally {
      reply();
    }
  });
});
