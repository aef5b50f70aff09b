import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Redis } from 'ioredis';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { describeNeeding, findProgram, scratchFolder } from '@chancery/testing';
import { freePort } from '../../api/postgres/embedded-postgres';
import { eventually } from './remote';

const REDIS = findProgram('redis-server');
export const describeWithRedis = describeNeeding('redis-server', REDIS);

/** Comes back on the same port, and empty unless it was told to SAVE. */
export class RedisServer {
  private port = 0;
  private process?: ChildProcess;
  private folder?: string;

  get url() {
    return `redis://127.0.0.1:${this.port}`;
  }

  /** Resolves once its log says `until`. */
  async start(settings: string[] = [], until = 'Ready to accept connections') {
    if (this.process) return;
    this.port ||= await freePort();
    const args = [
      '--bind',
      '127.0.0.1',
      '--port',
      `${this.port}`,
      '--save',
      '',
      '--dir',
      (this.folder ??= scratchFolder()),
    ];
    let said = '';
    this.process = spawn(REDIS!, [...args, ...settings]);
    this.process.stdout!.on('data', (chunk) => (said += chunk));
    await eventually(() => expect(said).toContain(until));
  }

  async command(name: string, ...args: (string | number)[]): Promise<any> {
    const client = new Redis(this.url, { enableReadyCheck: false });
    return client.call(name, ...args).finally(() => client.disconnect());
  }

  /** Connections stay open, and nothing answers on them. */
  freeze() {
    this.process!.kill('SIGSTOP');
  }

  async stop() {
    const { process } = this;
    this.process = undefined;
    if (process?.kill('SIGKILL')) await once(process, 'exit');
  }
}

export class MailServer {
  readonly received: { to: string; subject: string; messageId: string }[] = [];
  /** Runs once a mail is received and before its sender is told so. */
  beforeAccepting?: () => unknown;
  private port = 0;
  private server?: SMTPServer;

  get url() {
    return `smtp://127.0.0.1:${this.port}`;
  }

  to(address: string) {
    return this.received.filter(({ to }) => to === address);
  }

  async start() {
    this.port ||= await freePort();
    const server = (this.server = new SMTPServer({
      disabledCommands: ['STARTTLS', 'AUTH'],
      disableReverseLookup: true,
      closeTimeout: 1,
      onData: async (stream, _session, done) => {
        // A sender that is killed may be half-way through another mail, which is then not received.
        const mail: any = await simpleParser(stream).catch((error) => {
          if (error.code !== 'ECONNECTION') throw error;
        });
        if (!mail) return;
        const { to, subject, messageId } = mail;
        this.received.push({ to: to.value[0].address, subject, messageId });
        await this.beforeAccepting?.();
        done();
      },
    }));
    // A sender that is killed resets its connection.
    server.on('error', () => undefined);
    await new Promise<void>((listening) => server.listen(this.port, '127.0.0.1', listening));
  }

  stop() {
    return new Promise<void>((closed) => this.server!.close(closed));
  }
}
