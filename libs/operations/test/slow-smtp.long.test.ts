import { setTimeout as sleep } from 'node:timers/promises';
import { useMailServer } from './mail-server';

const mail = useMailServer();

test('a mail server that answers DATA after 35 seconds gets one copy', async () => {
  mail.beforeReplying = () => sleep(35_000);
  await mail.send();
  expect(await mail.jobs()).toMatchObject([{ status: 'done', attempts: 1 }]);
  expect(mail.received).toHaveLength(1);
});
