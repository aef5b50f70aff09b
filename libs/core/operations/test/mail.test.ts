import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { Actors, Job, Outbox, sql } from '@chancery/platform';
import { makeOfficer, TestKingdom, useKingdom } from '@chancery/testing';
import { WarrantMail } from '@chancery/warrants/api';

const TEMPLATE = '/mail-templates/warrants.approved';
const JOBS = '/grids/Jobs.index.main';

describe('over SMTP', () => {
  const received: any[] = [];
  let refusing = false;
  let kingdom: TestKingdom;
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    onAuth: ({ username, password }, _session, done) =>
      password === 'p@ss word' ? done(null, { user: username }) : done(new Error('Wrong password')),
    onRcptTo: (_address, _session, done) => done(refusing ? new Error('Mailbox full') : undefined),
    onData: (stream, _session, done) =>
      void simpleParser(stream).then((mail: unknown) => (received.push(mail), done())),
  });
  const drain = () => kingdom.app.get(Outbox).drain();

  beforeAll(async () => {
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
    const { port } = server.server.address() as any;
    kingdom = await new TestKingdom({ smtpUrl: `smtp://herald:p%40ss%20word@127.0.0.1:${port}` }).start();
  });
  afterAll(async () => {
    await kingdom.stop();
    await new Promise<void>((resolve) => server.close(resolve));
  });

  test('a mail arrives in the kingdom’s own words, as text and HTML, and reads later as it went', async () => {
    await kingdom.admin.put('/settings/KMP.KingdomName', { value: 'Þule <b>' });
    await kingdom.admin.put(TEMPLATE, {
      subject: 'From {{ kingdom }}',
      body: '**Hail**, {{ recipient }} of {{ kingdom }}',
    });
    await kingdom.admin.post(`${TEMPLATE}/test`);
    await drain();
    expect(received.splice(0)).toMatchObject([
      {
        subject: 'From Þule <b>',
        to: { value: [{ address: 'admin@example.org' }] },
        text: expect.stringContaining('Hail, Administrator of Þule <b>'),
        html: expect.stringContaining('<strong>Hail</strong>, Administrator of Þule &lt;b&gt;'),
      },
    ]);
    expect(await kingdom.admin.post(`${TEMPLATE}/reset`)).toMatchObject({
      edited: false,
      subject: 'Your warrant is approved',
    });
    const [job] = await kingdom.admin.get(JOBS);
    expect(job.status).toBe('sent');
    expect((await kingdom.admin.get(`/jobs/${job.id}/mail`)).subject).toBe('From Þule <b>');
  });

  test('a refused mail fails, and goes once when it is retried', async () => {
    const logged = jest.spyOn(process.stderr, 'write').mockReturnValue(true);
    refusing = true;
    await kingdom.admin.post(`${TEMPLATE}/test`);
    await drain();
    logged.mockRestore();
    const [job] = await kingdom.admin.get(`${JOBS}?view=sys-failed`);
    expect(job).toMatchObject({ last_error: expect.stringContaining('Mailbox full'), actions: ['read', 'retry'] });

    refusing = false;
    await kingdom.admin.post(`/jobs/${job.id}/retry`);
    await drain();
    expect(received).toHaveLength(1);
    expect(await kingdom.admin.refused('POST', `/jobs/${job.id}/retry`)).toMatchObject({ status: 409 });
  });
});

async function queueWithToken(kingdom: TestKingdom): Promise<number> {
  await kingdom.admin.put(TEMPLATE, { subject: 'Link', body: '[Open]({{ site_url }}/{{ warrants }})' });
  const to = { sca_name: 'Ada', email_address: 'ada@example.org' };
  await kingdom.db.command(await kingdom.app.get(Actors).system(), async (tx) =>
    tx.mail(
      { ...WarrantMail.approved, carriesToken: true } as any,
      to,
      { warrants: 'T0KEN' },
      { secret: ['warrants'] },
    ),
  );
  return (await kingdom.db.findAll(Job)).at(-1)!.id;
}

describe('in a real kingdom', () => {
  const kingdom = useKingdom();

  test('a token reaches the mailbox, but not the pages, and leaves the outbox once sent', async () => {
    const id = await queueWithToken(kingdom);
    expect((await kingdom.admin.get(`/jobs/${id}/mail`)).text).toContain('/[hidden]');
    expect((await kingdom.mail('ada@example.org'))[0]!.text).toContain('/T0KEN');
    expect((await kingdom.admin.get(`/jobs/${id}/mail`)).text).toContain('/[hidden]');
    expect(JSON.stringify(await kingdom.db.rows(sql`SELECT * FROM jobs`))).not.toContain('T0KEN');
  });

  test('mail and its addresses are closed to a reader who may not see private details', async () => {
    const id = await queueWithToken(kingdom);
    const { api } = await makeOfficer(kingdom, ['jobs.view', 'mail.read']);
    expect((await api.call('GET', `${JOBS}?whole_rows=true`)).text).not.toContain('ada@');
    expect(await api.refused('GET', `/jobs/${id}/mail`)).toMatchObject({ status: 403 });
  });

  test('only a super user rewords a mail that carries a token', async () => {
    const { api } = await makeOfficer(kingdom, ['mail.edit']);
    const wording = { subject: 'Reset', body: '[Reset](https://elsewhere.example/?{{ link }})' };
    expect(await api.refused('PUT', '/mail-templates/accounts.reset-password', wording)).toMatchObject({
      status: 403,
      details: { reasons: [{ code: 'SUPER_USER_ONLY' }] },
    });
    expect(await api.put(TEMPLATE, { subject: 'Hail', body: 'Hail' })).toMatchObject({ edited: true });
  });

  test.each([
    ['subject', { subject: '{{ kingdon }}', body: 'x' }],
    ['body', { subject: 'x', body: '{% if kingdom %}' }],
    ['body', { subject: 'x', body: '{% include "package.json" %}' }],
    ['body', { subject: 'x', body: '{% for n in (1..999999999) %}x{% endfor %}' }],
  ])('wording with a fault in its %s is refused there', async (field, wording) => {
    expect(Object.keys((await kingdom.admin.refused('PUT', TEMPLATE, wording)).details.fields)).toEqual([field]);
  });

  test('every built-in wording passes the check that an edited one must', async () => {
    for (const { key, subject, body } of await kingdom.admin.get('/mail-templates')) {
      expect((await kingdom.admin.post(`/mail-templates/${key}/preview`, { subject, body })).text).not.toBe('');
    }
  });
});

describe('in a demonstration', () => {
  const kingdom = useKingdom({ demo: true });

  test('the link in a sent mail can be followed', async () => {
    const id = await queueWithToken(kingdom);
    await kingdom.mail();
    expect((await kingdom.admin.get(`/jobs/${id}/mail`)).html).toContain('/T0KEN"');
  });
});
