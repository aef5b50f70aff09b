import { SMTPServer } from 'smtp-server';
import { Outbox, sql } from '@chancery/platform';
import { TestKingdom } from '@chancery/testing';

export type Step = 'AUTH' | 'MAIL' | 'RCPT' | 'DATA';

/** A mail server without TLS that answers as a test tells it to, and a kingdom that sends through it. */
export function useMailServer() {
  const mail = {
    kingdom: undefined as unknown as TestKingdom,
    port: 0,
    log: '',
    received: [] as string[],
    passwords: [] as string[],
    replies: {} as Partial<Record<Step, number>>,
    /** Runs between a mail's last byte and the reply. */
    beforeReplying: undefined as (() => unknown) | undefined,
    hangUp: () => [...(server as any).connections].forEach((connection: any) => connection._socket.destroy()),
    queue: () => mail.kingdom.admin.post('/mail-templates/warrants.approved/test'),
    drain: () => mail.kingdom.app.get(Outbox).drain(),
    send: () => mail.queue().then(mail.drain),
    jobs: () => mail.kingdom.db.rows<any>(sql`SELECT * FROM jobs WHERE name = 'mail.send' ORDER BY id`),
    useUrl: (smtpUrl: string) => Object.assign(mail.kingdom.config, { smtpUrl }),
  };
  const reply = (step: Step) =>
    mail.replies[step] ? Object.assign(new Error(`No ${step}`), { responseCode: mail.replies[step] }) : undefined;
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    onAuth: ({ username, password }, _, done) => (
      mail.passwords.push(password),
      done(reply('AUTH'), { user: username })
    ),
    onMailFrom: (_address, _, done) => done(reply('MAIL')),
    onRcptTo: (_address, _, done) => done(reply('RCPT')),
    onData: async (stream, _, done) => {
      const source = Buffer.concat(await stream.toArray()).toString();
      if (!mail.replies.DATA) mail.received.push(source);
      await mail.beforeReplying?.();
      done(reply('DATA'));
    },
  }).on('error', () => undefined);

  beforeAll(async () => {
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
    mail.port = (server.server.address() as any).port;
    mail.kingdom = await new TestKingdom().start();
  });
  beforeEach(async () => {
    mail.log = '';
    process.stderr.write = (text) => ((mail.log += text), true);
    Object.assign(mail, { received: [], passwords: [], replies: {}, beforeReplying: undefined });
    mail.useUrl(`smtp://herald:s3cret@127.0.0.1:${mail.port}`);
    await mail.kingdom.db.rows(sql`DELETE FROM jobs`);
  });
  const { write } = process.stderr;
  afterEach(() => void (process.stderr.write = write));
  afterAll(async () => {
    await mail.kingdom.stop();
    await new Promise<void>((closed) => server.close(closed));
  });
  return mail;
}
