import { Injectable } from '@nestjs/common';
import { Config } from './config';
import { Clock } from './time/clock';

type Facts = Record<string, unknown>;

const OUTAGE_REMINDER_MS = 60_000;

/** One JSON object a line, on standard error. Pass no URL query, header or body: they may hold secrets. */
@Injectable()
export class Log {
  private readonly outages = new Map<string, number>();

  constructor(
    private readonly clock: Clock,
    private readonly config: Config,
  ) {}

  info(message: string, facts: Facts = {}): void {
    if (this.config.logLevel !== 'error') this.write('info', message, facts);
  }

  error(message: string, error: unknown, facts: Facts = {}): void {
    this.write('error', message, { ...facts, error: (error as Error | undefined)?.stack ?? String(error) });
  }

  /** Says that a service is down, once a minute rather than once for every request that meets it. */
  down(service: string, error: unknown): void {
    const now = this.clock.now().getTime();
    if (now - (this.outages.get(service) ?? -Infinity) < OUTAGE_REMINDER_MS) return;
    this.outages.set(service, now);
    const { message, code } = error as NodeJS.ErrnoException;
    this.write('error', `${service} is not answering`, { error: message || code });
  }

  /** Says that a service is back, if it was down. */
  up(service: string): void {
    if (this.outages.delete(service)) this.info(`${service} is answering again`);
  }

  private write(level: string, message: string, facts: Facts): void {
    process.stderr.write(`${JSON.stringify({ time: this.clock.now(), level, message, ...facts })}\n`);
  }
}
