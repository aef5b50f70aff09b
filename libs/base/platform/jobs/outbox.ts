import { Injectable } from '@nestjs/common';
import { notFound, raise } from '@chancery/basics';
import { Actors } from '../requests/actors';
import { Database } from '../commands/database';
import { sql, type Sql } from '../database/sql';
import type { Transaction } from '../commands/transaction';
import { NotYet, PermanentFailure, ServiceDown } from '../errors/outage';
import { Log } from '../log';
import { Registry } from '../extensions/registry';
import { type Backlog, backlogQuery } from './backlog';
import { type Job, JOBS, Sweep } from '../modules/job';
import { isSweep, nextSweep } from './sweep-times';

const MOST_ATTEMPTS = 8;
const backOff = (attempts: number) => 15_000 * 3 ** (attempts - 1);
/** The longer a service has been down, the less often it is tried: from every 2 seconds to every 5 minutes. */
const pauseAfter = (waitedMs: number) => Math.min(Math.max(waitedMs / 4, 2000), 300_000);
/** RFC 5321 4.5.4.1 asks this much patience of a sender. */
const NOT_YET_MS = 5 * 86_400_000;

/** Which due jobs may be taken. */
export interface JobChoice {
  id?: number;
  /** Only those whose handler is, or is not, slow. */
  slow?: boolean;
  /** Only those that have been due for this long. */
  overdueMs?: number;
}

export type JobOutcome = 'done' | 'failed' | 'postponed';

/** Runs the jobs in the outbox table. */
@Injectable()
export class Outbox {
  private readonly listeners: ((name: string, outcome: JobOutcome) => void)[] = [];

  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly registry: Registry,
    private readonly log: Log,
  ) {}

  /**
   * Runs the job that has waited longest, of those chosen, and says whether there was one. The row stays locked
   * while its handler runs, so no other worker takes it, and it is free again the moment this process dies.
   */
  async runNext(choice: JobChoice | number = {}): Promise<boolean> {
    const { id, slow, overdueMs = 0 }: JobChoice = typeof choice === 'number' ? { id: choice } : choice;
    const actor = await this.actors.system();
    const handlers = this.registry.active(JOBS);
    const dueBy = new Date(actor.calendar.now.getTime() - overdueMs);
    const due = sql.and(this.dueAt(dueBy, slow), id !== undefined && sql`id = ${id}`);
    if (!(await this.db.exists(sql`jobs WHERE ${due}`))) return false;
    return this.db.command(actor, async (tx) => {
      const job = await tx.first<Job>(
        sql`SELECT * FROM jobs WHERE ${due} ORDER BY run_at LIMIT 1 FOR UPDATE SKIP LOCKED`,
      );
      if (!job) return false;
      const attempts = job.attempts + 1;
      let outcome: JobOutcome = 'done';
      try {
        const summary = await handlers.find(({ name }) => name === job.name)!.run(actor, job);
        await tx.rows(sql`UPDATE jobs SET status = 'done', attempts = ${attempts}, finished = ${tx.now}, secrets = NULL,
          summary = ${summary ?? job.summary}, payload = ${JSON.stringify(job.payload)}, last_error = NULL WHERE id = ${job.id}`);
      } catch (error) {
        outcome = await this.setBack(tx, job, error as Error);
      }
      for (const listener of this.listeners) listener(job.name, outcome);
      return true;
    });
  }

  /** The jobs that have waited longest. */
  async due(most: number): Promise<Pick<Job, 'id' | 'uid' | 'run_at'>[]> {
    const { now } = (await this.actors.system()).calendar;
    return this.db.rows(sql`SELECT id, uid, run_at FROM jobs WHERE ${this.dueAt(now)} ORDER BY run_at LIMIT ${most}`);
  }

  /** What waits, is late and has failed, over all servers. */
  async backlog(): Promise<Backlog> {
    const { now } = (await this.actors.system()).calendar;
    return (await this.db.first<Backlog>(backlogQuery(this.dueAt(now), now)))!;
  }

  /** Hears of each job that this process runs. */
  onRun(listener: (name: string, outcome: JobOutcome) => void): void {
    this.listeners.push(listener);
  }

  /** Runs jobs until none is due. */
  async drain(): Promise<void> {
    while (await this.runNext());
  }

  /** Runs a sweep now, outside its schedule. */
  async runSweep(name: string): Promise<string | void> {
    const actor = await this.actors.system();
    const sweep = this.registry.active(JOBS).find((handler) => isSweep(handler) && handler.name === name);
    return (sweep ?? raise(notFound(`Sweep ${name}`))).run(actor, { name, payload: {} } as Job);
  }

  /** Queues each sweep whose time has come. Its row in `sweeps` lets only one server do so. */
  async queueDueSweeps(): Promise<void> {
    const { now, zone } = (await this.actors.system()).calendar;
    const started = new Map((await this.db.findAll(Sweep)).map(({ name, last_started }) => [name, last_started]));
    for (const sweep of this.registry.active(JOBS).filter(isSweep)) {
      const { name } = sweep;
      const last = started.get(name);
      if (last && nextSweep(sweep, last, zone) > now) continue;
      await this.db.rows(sql`WITH due AS (
          INSERT INTO sweeps VALUES (${name}, ${now}) ON CONFLICT (name) DO UPDATE SET last_started = ${now}
          WHERE date_trunc('milliseconds', sweeps.last_started) = ${last ?? null} RETURNING name
        ) INSERT INTO jobs (name, created, run_at) SELECT name, ${now}, ${now} FROM due
        WHERE NOT EXISTS (SELECT FROM jobs WHERE status = 'waiting' AND name = ${name} AND attempts = 0)`);
    }
  }

  private dueAt(now: Date, slow?: boolean): Sql {
    const handlers = this.registry
      .active(JOBS)
      .filter((handler) => slow === undefined || slow === Boolean(handler.slow));
    const names = handlers.map(({ name }) => name);
    return sql`status = 'waiting' AND run_at <= ${now} AND name = ANY(${names})`;
  }

  private async setBack(tx: Transaction, job: Job, error: Error): Promise<JobOutcome> {
    const waitedMs = tx.now.getTime() - job.created.getTime();
    if (error instanceof ServiceDown) await this.postpone(tx, job, error);
    else if (error instanceof NotYet && waitedMs < NOT_YET_MS) {
      const until = new Date(tx.now.getTime() + Math.min(Math.max(waitedMs, 60_000), 2 * 3_600_000));
      await tx.rows(sql`UPDATE jobs SET last_error = ${error.message}, run_at = ${until} WHERE id = ${job.id}`);
    } else return this.fail(tx, job, error);
    return 'postponed';
  }

  private async fail(tx: Transaction, job: Job, error: Error): Promise<JobOutcome> {
    const attempts = job.attempts + 1;
    const goesOn = attempts < MOST_ATTEMPTS && !(error instanceof PermanentFailure);
    this.log.error('A job failed', error, { job: job.name, job_id: job.id, attempts });
    await tx.rows(sql`UPDATE jobs SET status = ${goesOn ? 'waiting' : 'failed'},
      attempts = ${attempts}, run_at = ${new Date(tx.now.getTime() + backOff(attempts))},
      last_error = ${error.message} WHERE id = ${job.id}`);
    return 'failed';
  }

  /** The job that met the outage goes to the back, in case it is itself what the service chokes on. */
  private async postpone(tx: Transaction, job: Job, error: ServiceDown): Promise<void> {
    const until = new Date(tx.now.getTime() + pauseAfter(tx.now.getTime() - job.created.getTime()));
    await tx.rows(sql`UPDATE jobs SET last_error = ${error.message},
      run_at = ${until}::timestamptz + (id = ${job.id})::int * interval '1 second'
      WHERE id IN (SELECT id FROM jobs WHERE name = ${job.name} AND ${this.dueAt(tx.now)} FOR UPDATE SKIP LOCKED)`);
  }
}
