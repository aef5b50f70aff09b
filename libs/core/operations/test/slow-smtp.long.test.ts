import { setTimeout as sleep } from 'node:timers/promises';
import { JobRunner } from '@chancery/platform';
import { eventually, TestKingdom } from '@chancery/testing';
import { useMailServer } from './mail-server';

const mail = useMailServer();

test('a mail server that answers DATA after 35 seconds gets one copy', async () => {
  mail.beforeReplying = () => sleep(35_000);
  await mail.send();
  expect(await mail.jobs()).toMatchObject([{ status: 'done', attempts: 1 }]);
  expect(mail.received).toHaveLength(1);
});

test('a mail server that never answers does not keep a server from stopping, and the mail is kept', async () => {
  mail.beforeReplying = () => new Promise(() => undefined);
  await mail.queue();
  const server = await new TestKingdom({ ...mail.kingdom.config, empty: true }).start();
  server.app.get(JobRunner).start();
  await eventually(() => expect(mail.received).toHaveLength(1));
  await server.stop();
  mail.hangUp();
  expect(await mail.jobs()).toMatchObject([
    { status: 'waiting', last_error: expect.stringContaining('stopped before') },
  ]);
});
