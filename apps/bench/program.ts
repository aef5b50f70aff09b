import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';

export const DIST = join(__dirname, '../../dist');
const SETTINGS = /^(DATABASE_URL|REDIS_URL|SMTP_URL|PORT|HOST|CHANCERY_.*)$/;

function launch(args: string[], settings: object) {
  const inherited = Object.entries(process.env).filter(([name]) => !SETTINGS.test(name));
  const env = { ...Object.fromEntries(inherited), ...settings };
  return spawn(process.execPath, args, { env, stdio: ['ignore', 'pipe', 'inherit'] });
}

/** A server in a process of its own, on loopback. It inherits none of this machine's settings. */
export class Program {
  private constructor(
    private readonly child: ChildProcess,
    readonly url: string,
  ) {}

  static async start(args: string[], settings: object = {}): Promise<Program> {
    const child = launch(args, settings);
    for await (const line of createInterface(child.stdout)) {
      const url = /ready at (http:\S+)/.exec(line)?.[1];
      if (url) return new Program(child, url);
    }
    throw new Error(`${args.join(' ')} did not start.`);
  }

  static chancery(dataDir: string): Promise<Program> {
    return Program.start([join(DIST, 'api/main.js'), 'serve', '--port', '0', '--data-dir', dataDir], {
      CHANCERY_LOG: 'error',
    });
  }

  /** Runs one of Chancery's commands to its end, and returns its peak resident memory. */
  static async peakOfCommand(args: string[], settings: object): Promise<number> {
    // The system's own figure would start from this process's memory, which the child inherits.
    const report = `let peak = 0; setInterval(() => (peak = Math.max(peak, process.memoryUsage.rss())), 20).unref();
      process.on('exit', () => console.log(peak))`;
    const child = launch(
      ['--import', `data:text/javascript,${encodeURIComponent(report)}`, join(DIST, 'api/main.js'), ...args],
      settings,
    );
    const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'exit')]);
    if (status) throw new Error(`chancery ${args[0]} failed.`);
    return Number(output.trim().split('\n').at(-1)) / 2 ** 20;
  }

  /** Resident memory. */
  get megabytes(): number {
    const status = `/proc/${this.child.pid}/status`;
    const kilobytes = existsSync(status)
      ? /VmRSS:\s*(\d+)/.exec(readFileSync(status, 'utf8'))![1]
      : execFileSync('ps', ['-o', 'rss=', '-p', `${this.child.pid}`], { encoding: 'utf8' });
    return Number(kilobytes) / 1024;
  }

  async peakMegabytesDuring(work: () => Promise<unknown>): Promise<number> {
    let peak = 0;
    const sampler = setInterval(() => (peak = Math.max(peak, this.megabytes)), 20);
    await work().finally(() => clearInterval(sampler));
    return Math.max(peak, this.megabytes);
  }

  async stop(): Promise<void> {
    if (this.child.kill('SIGINT')) await once(this.child, 'exit');
  }
}
