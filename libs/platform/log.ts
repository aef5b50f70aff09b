import { Injectable } from '@nestjs/common';
import { Clock } from './time/clock';

type Facts = Record<string, unknown>;

/** One JSON object a line, on standard error. Pass no URL query, header or body: they may hold secrets. */
@Injectable()
export class Log {
  constructor(private readonly clock: Clock) {}

  info(message: string, facts: Facts = {}): void {
    this.write('info', message, facts);
  }

  error(message: string, error: unknown, facts: Facts = {}): void {
    this.write('error', message, { ...facts, error: (error as Error | undefined)?.stack ?? String(error) });
  }

  private write(level: string, message: string, facts: Facts): void {
    process.stderr.write(`${JSON.stringify({ time: this.clock.now(), level, message, ...facts })}\n`);
  }
}
