import { makeOfficer } from '@chancery/testing';
import { type Step, useMailServer } from './mail-server';

const mail = useMailServer();
const warnings = async () =>
  (await mail.kingdom.admin.get('/home')).filter(({ kind }) => kind === 'warn').map(({ title }) => title);

async function daysPass(days: number) {
  for (let day = 0; day < days; day++) {
    mail.kingdom.clock.advanceDays(1);
    await mail.drain();
  }
}

test.each<[number, Step]>([
  [550, 'RCPT'],
  [554, 'DATA'],
  [553, 'MAIL'],
  [535, 'AUTH'],
])('%i on %s fails at once', async (code, step) => {
  mail.replies[step] = code;
  await mail.send();
  expect(await mail.jobs()).toMatchObject([
    { status: 'failed', attempts: 1, last_error: expect.stringContaining(`${code} No ${step}`) },
  ]);
});

test.each<[number, Step]>([
  [451, 'MAIL'],
  [454, 'AUTH'],
  [421, 'RCPT'],
])('%i on %s waits without using up tries, and shows on Home', async (code, step) => {
  mail.replies[step] = code;
  await mail.send();
  await daysPass(9);
  expect(await mail.jobs()).toMatchObject([{ status: 'waiting', attempts: 0 }]);
  expect(await warnings()).toContain('1 mail is held up');
  mail.replies = {};
  await daysPass(1);
  expect(mail.received).toHaveLength(1);
});

test('a recipient who is put off holds up nobody else, and is given up after five days and the usual tries', async () => {
  mail.replies.RCPT = 450;
  await mail.send();
  await daysPass(4);
  mail.replies = {};
  await mail.send();
  expect(await mail.jobs()).toMatchObject([{ status: 'waiting', attempts: 0 }, { status: 'done' }]);
  mail.replies.RCPT = 450;
  await daysPass(8);
  expect((await mail.jobs())[0]).toMatchObject({ status: 'failed', attempts: 8 });
});

test('a server that takes a mail and hangs up does not get it without end', async () => {
  mail.beforeReplying = mail.hangUp;
  await mail.send();
  await daysPass(10);
  expect(mail.received).toHaveLength(8);
  expect(await mail.jobs()).toMatchObject([{ status: 'failed' }]);
});

test('beyond loopback a password needs TLS, unless the URL opts out', async () => {
  // This machine, by an address that is not loopback's.
  const url = `smtp://herald:s3cret@0.0.0.0:${mail.port}`;
  mail.useUrl(url);
  await mail.send();
  expect(mail.passwords).toEqual([]);
  const [job] = await mail.jobs();
  expect(job).toMatchObject({ attempts: 0, last_error: expect.stringContaining('?requireTLS=false') });
  expect(JSON.stringify([job, mail.log])).not.toContain('s3cret');
  mail.useUrl(`${url}?requireTLS=false`);
  await daysPass(1);
  expect([mail.passwords, mail.received.length]).toEqual([['s3cret'], 1]);
});

test('failed jobs are retried together by someone who may', async () => {
  const { admin } = mail.kingdom;
  const watcher = await makeOfficer(mail.kingdom, ['jobs.view']);
  await mail.drain();
  mail.received = [];
  mail.replies.AUTH = 535;
  for (let made = 0; made < 3; made++) await mail.send();
  expect(await watcher.api.refused('POST', '/jobs/retry-failed')).toMatchObject({ status: 403 });
  mail.replies = {};
  expect(await admin.post('/jobs/retry-failed')).toEqual({ retried: 3 });
  expect(await admin.post('/jobs/retry-failed')).toEqual({ retried: 0 });
  await mail.drain();
  expect(mail.received).toHaveLength(3);
});

test('mail says that it is automatic and where replies go, and the default sender is warned of', async () => {
  const { admin } = mail.kingdom;
  await mail.send();
  expect(await warnings()).toContain('Mail is sent from chancery@localhost');
  expect(await admin.get('/status')).toMatchObject({ default_sender: true });

  expect(await admin.refused('PUT', '/settings/Email.ReplyToAddress', { value: 'herald' })).toMatchObject({
    status: 400,
  });
  await admin.put('/settings/Email.ReplyToAddress', { value: 'herald@example.org' });
  await admin.put('/settings/Email.SystemEmailFromAddress', { value: 'portal@example.org' });
  await mail.send();
  await admin.put('/settings/Email.ReplyToAddress', { value: '' });
  await mail.send();
  expect(mail.received.map((source) => source.match(/^(Auto-Submitted|Reply-To|List-\S+): [^\r]*/gm)!.sort())).toEqual([
    ['Auto-Submitted: auto-generated'],
    ['Auto-Submitted: auto-generated', 'Reply-To: herald@example.org'],
    ['Auto-Submitted: auto-generated'],
  ]);
  expect(await warnings()).not.toContain('Mail is sent from chancery@localhost');
});
