import type { INestApplicationContext } from '@nestjs/common';
import { Cache, Clock, Database, JobRunner, Outbox } from '@chancery/platform';

export async function createMetrics(app: INestApplicationContext) {
  const { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } = await import('prom-client');
  const registry = new Registry();
  collectDefaultMetrics({ register: registry });
  const named = (name: string, help: string, ...labelNames: string[]) => ({
    name: `chancery_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  const requests = new Histogram({
    ...named('http_request_duration_seconds', 'Requests answered.', 'method', 'route', 'status'),
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10],
  });
  const runs = new Counter(named('job_runs_total', 'Jobs that this process has run.', 'name', 'outcome'));
  const jobs = new Gauge(named('jobs', 'Jobs in the outbox, over all servers.', 'status'));
  const oldest = new Gauge(named('oldest_waiting_job_seconds', 'The age of the job that has waited longest.'));
  const late = new Gauge(named('late_jobs', 'Jobs over 15 seconds late: still waiting, or started lately.', 'state'));
  const lateness = new Gauge(named('job_lateness_seconds', 'How long the most overdue job has been due.'));
  const hits = new Counter(named('cache_hits_total', 'Reads that a cache answered.', 'store'));
  const misses = new Counter(named('cache_misses_total', 'Reads that went to the database.', 'store'));
  const pool = new Gauge(named('pool_connections', 'Connections, and callers waiting for one.', 'pool', 'state'));
  const up = new Gauge(named('service_up', 'Whether a service answers.', 'service'));
  app.get(Outbox).onRun((name, outcome) => runs.inc({ name, outcome }));

  async function read(): Promise<string> {
    // Metrics matter most when the database is down.
    const backlog = await app
      .get(Outbox)
      .backlog()
      .catch(() => undefined);
    up.set({ service: 'postgresql' }, backlog ? 1 : 0);
    const { queue } = app.get(JobRunner);
    if (queue) up.set({ service: 'redis' }, Number(queue.connected));
    if (backlog) {
      for (const status of ['waiting', 'failed'] as const) jobs.set({ status }, backlog[status]);
      late.set({ state: 'waiting' }, backlog.late);
      late.set({ state: 'started' }, backlog.started_late);
      lateness.set(backlog.late_seconds);
      const now = app.get(Clock).now();
      oldest.set((now.getTime() - (backlog.oldest_waiting ?? now).getTime()) / 1000);
    }
    hits.reset();
    misses.reset();
    for (const store of app.get(Cache).stores) {
      hits.inc({ store: store.options.name }, store.hits);
      misses.inc({ store: store.options.name }, store.misses);
    }
    for (const figures of app.get(Database).pools)
      for (const state of ['busy', 'idle', 'waiting'] as const) pool.set({ pool: figures.name, state }, figures[state]);
    return registry.metrics();
  }

  return { registry, requests, read };
}
