import { type BeforeApplicationShutdown, Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  count,
  Database,
  type JobHandler,
  JOBS,
  Log,
  Settings,
  sql,
} from '@chancery/platform';
import { LOG_DAYS, type ServiceRequest } from './principal';

type Entry = Omit<ServiceRequest, 'id'> & { admitted: boolean };

const WRITE_AFTER_MS = 500;
const MOST_KEPT = 100_000;

/** Requests and last uses are written in batches, so that a read costs its caller no write. */
@Injectable()
@Contributes(JOBS)
export class RequestLog implements JobHandler, BeforeApplicationShutdown {
  readonly name = 'service-principals.prune';
  readonly description = 'Forgets service principals’ old requests.';
  readonly everyMinutes = 60;
  private waiting: Entry[] = [];
  private timer?: NodeJS.Timeout;
  private writing: Promise<void> = Promise.resolve();

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly log: Log,
  ) {}

  add(entry: Entry): void {
    this.waiting.push(entry);
    this.timer ??= setTimeout(() => void this.flush(), WRITE_AFTER_MS).unref();
  }

  flush(): Promise<void> {
    clearTimeout(this.timer);
    const entries = this.waiting;
    [this.waiting, this.timer] = [[], undefined];
    return (this.writing = this.writing
      .then(() => this.write(entries))
      .catch((error) => this.log.error('Service requests were not logged', error)));
  }

  beforeApplicationShutdown(): Promise<void> {
    return this.flush();
  }

  async run({ calendar: { now } }: Actor): Promise<string> {
    await this.flush();
    const oldest = new Date(now.getTime() - this.settings.get(LOG_DAYS) * 86_400_000);
    const [gone] = await this.db.column<number>(sql`WITH gone AS (
        DELETE FROM service_principal_requests WHERE id IN (SELECT id FROM (
          SELECT id, at, row_number() OVER (PARTITION BY service_principal_id ORDER BY id DESC) AS place
          FROM service_principal_requests) r WHERE at < ${oldest} OR place > ${MOST_KEPT}) RETURNING 1)
      SELECT count(*) FROM gone`);
    return `Forgot ${count(gone!, 'request')}.`;
  }

  private async write(entries: Entry[]): Promise<void> {
    if (!entries.length) return;
    const noteUse = (table: string, key: string) =>
      sql.raw(`UPDATE ${table} used SET last_used_at = GREATEST(last_used_at, latest.at)
      FROM (SELECT ${key} AS id, max(at) AS at FROM made WHERE admitted GROUP BY 1) latest WHERE used.id = latest.id`);
    await this.db.rows(sql`WITH made AS (
        SELECT * FROM jsonb_to_recordset(${JSON.stringify(entries)}::jsonb) AS r(service_principal_id int, token_id int,
          at timestamptz, method text, path text, status int, ip_address text, admitted boolean)),
      principals AS (${noteUse('service_principals', 'service_principal_id')}),
      tokens AS (${noteUse('service_principal_tokens', 'token_id')})
      INSERT INTO service_principal_requests (service_principal_id, token_id, at, method, path, status, ip_address)
      SELECT service_principal_id, token_id, at, method, path, status, ip_address FROM made
      WHERE service_principal_id = ANY(ARRAY(SELECT id FROM service_principals))`);
  }
}
