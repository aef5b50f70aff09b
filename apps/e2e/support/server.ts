import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

export const BUNDLE = join(__dirname, '../../../dist/api/main.js');

const SETTINGS = /^(DATABASE_URL|REDIS_URL|SMTP_URL|PORT|HOST|CHANCERY_.*)$/;

export interface RunOptions {
  env?: Record<string, string | undefined>;
  bundle?: string;
  cwd?: string;
  /** The user and group to run as. */
  uid?: number;
  /** A command that runs it, such as `unshare`. */
  within?: string[];
}

/** The built `chancery` command as a real process, which inherits none of this machine's settings. */
export class Chancery {
  readonly process: ChildProcess;
  readonly exited: Promise<number | null>;
  stdout = '';
  stderr = '';
  url = '';

  constructor(args: string[], { env = {}, bundle = BUNDLE, cwd, uid, within = [] }: RunOptions = {}) {
    const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !SETTINGS.test(name)));
    const [program, ...rest] = [...within, process.execPath, bundle, ...args];
    this.process = spawn(program!, rest, { cwd, uid, gid: uid, env: { ...inherited, ...env } });
    this.process.stdout!.on('data', (chunk) => (this.stdout += chunk));
    this.process.stderr!.on('data', (chunk) => (this.stderr += chunk));
    this.exited = once(this.process, 'close').then(([code]) => code);
  }

  static async run(args: string[], options?: RunOptions) {
    const command = new Chancery(args, options);
    return { code: await command.exited, stdout: command.stdout, stderr: command.stderr };
  }

  /** Resolves once it listens, on a free loopback port unless `args` name one. */
  static async serve(args: string[], options?: RunOptions) {
    const server = new Chancery(['serve', '--port', '0', ...args], options);
    server.url = (await server.says(/ready at (http:\/\/[\d.:]+)/))[1]!;
    return server;
  }

  static async worker(options?: RunOptions) {
    const worker = new Chancery(['worker', '--port', '0'], options);
    worker.url = (await worker.says(/ready at (http:\/\/[\d.:]+)/))[1]!;
    return worker;
  }

  /** The JSON lines of standard error. */
  get log(): any[] {
    return this.stderr
      .split('\n')
      .slice(0, -1)
      .filter((line) => line.startsWith('{'))
      .map((line) => JSON.parse(line));
  }

  async says(pattern: RegExp): Promise<RegExpExecArray> {
    for (;;) {
      const found = pattern.exec(this.stdout);
      if (found) return found;
      const ended = await Promise.race([
        once(this.process.stdout!, 'data').then(() => false),
        this.exited.then(() => true),
      ]);
      if (ended && !pattern.test(this.stdout))
        throw new Error(`chancery ended without saying ${pattern}:\n${this.stderr}`);
    }
  }

  stop(signal: NodeJS.Signals = 'SIGINT') {
    this.process.kill(signal);
    return this.exited;
  }
}
