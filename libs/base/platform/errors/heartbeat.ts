import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Config } from '../config';
import { Log } from '../log';
import { Connection, openConnection } from '../database/connection';

/** Counted in beats rather than read from a clock, so that a process which was itself held up does not blame PostgreSQL. */
const MOST_SILENT_BEATS = 8;

/**
 * Tells a PostgreSQL that hangs from a statement that is merely long, by asking it something trivial every second on a
 * connection of its own. When that goes unanswered, the requests that wait on it are failed.
 */
@Injectable()
export class Heartbeat implements OnApplicationShutdown {
  private timer?: NodeJS.Timeout;
  private connection?: Connection;
  private asking?: Promise<void>;
  private silentBeats = 0;

  constructor(
    private readonly config: Config,
    private readonly log: Log,
  ) {}

  async start(): Promise<void> {
    this.timer = setInterval(() => this.beat(), 1000).unref();
    this.beat();
    await this.asking;
  }

  async onApplicationShutdown(): Promise<void> {
    await this.asking;
    clearInterval(this.timer);
    await this.connection?.end();
  }

  private beat(): void {
    if (!this.asking) {
      this.silentBeats = 0;
      this.asking = this.ask().finally(() => (this.asking = undefined));
    } else if (++this.silentBeats === MOST_SILENT_BEATS) {
      this.log.down('PostgreSQL', new Error(`It has been silent for ${MOST_SILENT_BEATS} seconds.`));
      Connection.cutAll();
    }
  }

  private async ask(): Promise<void> {
    try {
      this.connection ??= await openConnection(this.config.databaseUrl);
      await this.connection.query('SELECT 1');
    } catch {
      // A refusal is an answer, and requests get theirs just as quickly.
      void this.connection?.end();
      this.connection = undefined;
    }
  }
}
