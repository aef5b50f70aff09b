import { Column, Entity, Generated, Index, PrimaryColumn, PrimaryGeneratedColumn } from 'typeorm';
import type { Actor } from '../access/actor';
import { extensionPoint } from './extension-point';
import { Moment } from '../time/moment';

export const JOB_STATUSES = ['waiting', 'done', 'failed'] as const;

/** A row of the outbox. It is written with the change that calls for it, and is done only when its handler is. */
@Entity('jobs')
@Index('jobs_due', ['run_at'], { where: `status = 'waiting'` })
@Index('jobs_failed', ['id'], { where: `status = 'failed'` })
@Index(['created', 'id'])
export class Job {
  @PrimaryGeneratedColumn({ type: 'bigint' }) id!: number;
  /** The same on every attempt, and unique among all kingdoms. */
  @Column('uuid') @Generated('uuid') uid!: string;
  @Column('text') name!: string;
  @Column('text', { nullable: true }) summary!: string | null;
  @Column('jsonb', { default: {} }) @Moment() payload!: object;
  /** Parts of the payload that are never shown, and are dropped when the job is done. */
  @Column('jsonb', { nullable: true, select: false }) @Moment() secrets!: object | null;
  /** A second job with the same key is not queued. */
  @Column('text', { nullable: true, unique: true }) once_key!: string | null;
  @Column('text', { default: 'waiting' }) status!: (typeof JOB_STATUSES)[number];
  @Column('int', { default: 0 }) attempts!: number;
  @Column('timestamptz') created!: Date;
  @Column('timestamptz') @Moment() run_at!: Date;
  @Column('timestamptz', { nullable: true }) @Moment() finished!: Date | null;
  @Column('text', { nullable: true }) last_error!: string | null;
}

@Entity('sweeps')
export class Sweep {
  @PrimaryColumn('text') name!: string;
  @Column('timestamptz') @Moment() last_started!: Date;
}

export type JobOrder = Pick<Job, 'name'> &
  Partial<Pick<Job, 'summary' | 'payload' | 'secrets' | 'once_key' | 'run_at'>>;

export interface JobHandler {
  /** `domain.verb` */
  readonly name: string;
  readonly description: string;
  /** Makes it a sweep: queued this often, by one server, and once after any downtime. */
  readonly everyMinutes?: number;
  /** Makes it a sweep that keeps to the clock instead: a cron expression, read in the kingdom's zone. */
  readonly cron?: string;
  /** It may wait minutes for another service, so other jobs do not queue behind it. */
  readonly slow?: boolean;
  /**
   * May run more than once for one job, so it must be idempotent. May return a line that says what it did, and may
   * replace `job.payload`, which is stored once the job is done.
   */
  run(actor: Actor, job: Job): Promise<string | void>;
}
export const JOBS = extensionPoint<JobHandler>('jobs');
