import { Injectable } from '@nestjs/common';
import { Actors } from '../access/actors';
import { Database } from '../database/database';
import { sql } from '../database/sql';
import { notFound, raise } from '../errors/domain-error';
import { Log } from '../log';
import { Registry } from '../modules/registry';
import { type Job, JOBS } from './job';

const MOST_ATTEMPTS = 8;
const backOff = (attempts: number) => 15_000 * 3 ** (attempts - 1);

/** Runs the jobs in the outbox table. */
@Injectable()
export class Outbox {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly registry: Registry,
    private readonly log: Log,
  ) {}

  /**
   * Runs the job that has waited longest, or the one with this id, and says whether there was one. The row stays locked
   * while its handler runs, so no other worker takes it, and it is free again the moment this process dies.
   */
  async runNext(id?: number): Promise<boolean> {
    const actor = await this.actors.system();
    const handlers = this.registry.active(JOBS);
    const due = sql.and(
      sql`status = 'waiting' AND run_at <= ${actor.calendar.now} AND name = ANY(${handlers.map(({ name }) => name)})`,
      id !== undefined && sql`id = ${id}`,
    );
    if (!(await this.db.exists(sql`jobs WHERE ${due}`))) return false;
    return this.db.command(actor, async (tx) => {
      const job = await tx.first<Job>(
        sql`SELECT * FROM jobs WHERE ${due} ORDER BY run_at LIMIT 1 FOR UPDATE SKIP LOCKED`,
      );
      if (!job) return false;
      const attempts = job.attempts + 1;
      try {
        const summary = await handlers.find(({ name }) => name === job.name)!.run(actor, job);
        await tx.rows(sql`UPDATE jobs SET status = 'done', attempts = ${attempts}, finished = ${tx.now}, secrets = NULL,
          summary = ${summary ?? job.summary}, payload = ${JSON.stringify(job.payload)}, last_error = NULL WHERE id = ${job.id}`);
      } catch (error) {
        this.log.error('A job failed', error, { job: job.name, job_id: job.id, attempts });
        await tx.rows(sql`UPDATE jobs SET status = ${attempts < MOST_ATTEMPTS ? 'waiting' : 'failed'},
          attempts = ${attempts}, run_at = ${new Date(tx.now.getTime() + backOff(attempts))},
          last_error = ${(error as Error).message} WHERE id = ${job.id}`);
      }
      return true;
    });
  }

  /** Runs jobs until none is due. */
  async drain(): Promise<void> {
    while (await this.runNext());
  }

  /** Runs a sweep now, outside its schedule. */
  async runSweep(name: string): Promise<string | void> {
    const actor = await this.actors.system();
    const sweep = this.registry.active(JOBS).find((handler) => handler.everyMinutes && handler.name === name);
    return (sweep ?? raise(notFound(`Sweep ${name}`))).run(actor, { name, payload: {} } as Job);
  }

  /** Queues each sweep whose time has come. Its row in `sweeps` lets only one server do so. */
  async queueDueSweeps(): Promise<void> {
    const { now } = (await this.actors.system()).calendar;
    for (const { name, everyMinutes } of this.registry.active(JOBS)) {
      if (!everyMinutes) continue;
      await this.db.rows(sql`WITH due AS (
          INSERT INTO sweeps VALUES (${name}, ${now}) ON CONFLICT (name) DO UPDATE SET last_started = ${now}
          WHERE sweeps.last_started <= ${new Date(now.getTime() - everyMinutes * 60_000)} RETURNING name
        ) INSERT INTO jobs (name, created, run_at) SELECT name, ${now}, ${now} FROM due`);
    }
  }
}
