import { randomUUID } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { INestApplicationContext } from '@nestjs/common';
import type { FastifyInstance, FastifyReply } from 'fastify';
import { Config, Database, hashToken, Log, sql } from '@chancery/platform';
import { createMetrics } from './metrics';

const SLOW_MS = 2000;
const READINESS_PATIENCE_MS = 3000;

/** A proxy's own id is kept, so that its log and ours can be joined. */
export function requestIdOf({ headers }: Pick<IncomingMessage, 'headers'>): string {
  const given = headers['x-request-id'];
  return typeof given === 'string' && /^[\w-]{8,64}$/.test(given) ? given : randomUUID();
}

const refuse = (reply: FastifyReply, status: number, code: string, message: string) =>
  reply.status(status).send({ error: { code, message } });

function answers(db: Database): Promise<boolean> {
  return new Promise((resolve) => {
    const patience = setTimeout(resolve, READINESS_PATIENCE_MS, false);
    void db
      .rows(sql`SELECT 1`)
      .then(
        () => resolve(true),
        () => resolve(false),
      )
      .finally(() => clearTimeout(patience));
  });
}

/** Request ids, the request log, the health checks and the metrics. */
export async function serveMonitoring(fastify: FastifyInstance, app: INestApplicationContext): Promise<void> {
  const { logLevel, metricsToken } = app.get(Config);
  const log = app.get(Log);
  const metrics = metricsToken ? await createMetrics(app) : undefined;

  fastify.addHook('onRequest', (request, reply, done) => {
    void reply.header('x-request-id', request.id);
    done();
  });
  fastify.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const logged = logLevel === 'requests' || (logLevel === 'info' && elapsedTime > SLOW_MS);
    if (!logged && !metrics) return done();
    // The pattern, never the address, which may hold a token.
    const facts = { method: request.method, route: request.routeOptions.url ?? 'unknown', status };
    metrics?.requests.observe(facts, elapsedTime / 1000);
    if (logged) {
      const { actor } = request as { actor?: { kind: string; id: number | null } };
      const by = actor?.id ? `${actor.kind} ${actor.id}` : undefined;
      log.info('Request', { request_id: request.id, ...facts, ms: Math.round(elapsedTime), ip: request.ip, by });
    }
    done();
  });

  fastify.get('/health/live', async () => ({ status: 'ok' }));
  for (const path of ['/health', '/health/ready']) {
    fastify.get(path, async (_request, reply) =>
      (await answers(app.get(Database)))
        ? { status: 'ok' }
        : refuse(reply, 503, 'UNAVAILABLE', 'Chancery cannot reach its database.'),
    );
  }
  fastify.get('/metrics', async ({ headers }, reply) => {
    if (!metrics) return refuse(reply, 404, 'NOT_FOUND', 'Metrics are off. Set CHANCERY_METRICS_TOKEN.');
    if (hashToken(headers.authorization ?? '') !== hashToken(`Bearer ${metricsToken}`))
      return refuse(reply, 401, 'UNAUTHORIZED', 'Authentication required');
    return reply.type(metrics.registry.contentType).send(await metrics.read());
  });
}
