import cookie from '@fastify/cookie';
import helmet from '@fastify/helmet';
import multipart from '@fastify/multipart';
import type { INestApplicationContext } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter, type NestFastifyApplication } from '@nestjs/platform-fastify';
import { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import {
  allowIgnoredForms,
  Clock,
  type Config,
  type Domains,
  enveloped,
  invalid,
  migrate,
  openDataSource,
  parseJsonBody,
  rootModule,
} from '@chancery/platform';
import { backUpBeforeMigration } from '@chancery/backups/api';
import { domains as built } from './domains';
import { dropForwardedPorts } from './forwarded-for';
import { requestIdOf, serveMonitoring } from './monitoring/serve-monitoring';
import { prefixRoutes } from './openapi';
import { allowCrossOriginReads, withoutJsonSuffix } from './outside-callers';
import { serveApiDocs } from './serve-api-docs';
import { serveRedirects } from './serve-redirects';
import { serveWebApp } from './serve-web-app';

const BODY_LIMIT = 1024 * 1024;
const NEST_OPTIONS = { logger: false, abortOnError: false } as const;

/** An interceptor would do the same, for a twelfth of a short request's time. */
class EnvelopingAdapter extends FastifyAdapter {
  override reply(response: FastifyReply, body: unknown, status?: number) {
    return super.reply(response, enveloped(body), status);
  }
}

async function migratedRoot(config: Config, clock: Clock, domains: Domains) {
  const dataSource = await openDataSource(config.databaseUrl, domains.schema, config).catch(
    (error: NodeJS.ErrnoException) => {
      throw new Error(`Chancery cannot use the database (${error.message || error.code}); check DATABASE_URL.`, {
        cause: error,
      });
    },
  );
  try {
    await backUpBeforeMigration(config, dataSource, clock.now());
    await migrate(dataSource, domains.plugins);
  } catch (error) {
    await dataSource.destroy();
    throw error;
  }
  return rootModule(domains, { config, clock, dataSource });
}

/** The services without HTTP, for commands. */
export async function createContext(config: Config, domains = built): Promise<INestApplicationContext> {
  return NestFactory.createApplicationContext(await migratedRoot(config, new Clock(), domains), NEST_OPTIONS);
}

/** The whole server, ready to listen. */
export async function createServer(
  config: Config,
  clock = new Clock(),
  domains = built,
): Promise<NestFastifyApplication> {
  const adapter = new EnvelopingAdapter({
    bodyLimit: BODY_LIMIT,
    trustProxy: config.trustedProxies?.length ? config.trustedProxies : false,
    rewriteUrl: withoutJsonSuffix,
    genReqId: requestIdOf,
    requestTimeout: 300_000,
    return503OnClosing: false,
    // A grid's largest expression travels in the address.
    http: { maxHeaderSize: 64 * 1024 },
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: 300 },
    frameworkErrors: (_error: Error, _request: unknown, reply: FastifyReply) => {
      void reply.status(400).send({ error: { code: 'INVALID_PARAMETER', message: 'The address is malformed.' } });
    },
  });
  const root = await migratedRoot(config, clock, domains);
  const app = await NestFactory.create<NestFastifyApplication>(root, adapter, { ...NEST_OPTIONS, bodyParser: false });
  prefixRoutes(app);
  const fastify = adapter.getInstance<FastifyInstance>();
  if (config.trustedProxies?.length) dropForwardedPorts(fastify);
  await serveMonitoring(fastify, app);
  await fastify.register(cookie);
  await protect(fastify, config);
  allowCrossOriginReads(fastify);
  fastify.removeAllContentTypeParsers();
  fastify.addContentTypeParser(
    'application/json',
    { parseAs: 'string' },
    async (request: FastifyRequest, text: string) => parseJsonBody(text, request.routeOptions.config),
  );
  allowIgnoredForms(fastify);
  await fastify.register(multipart);
  serveRedirects(fastify);
  await serveWebApp(fastify);
  await serveApiDocs(fastify, app);
  return app.init();
}

async function protect(fastify: FastifyInstance, config: Config): Promise<void> {
  await fastify.register(helmet, {
    hsts: config.publicUrl.startsWith('https:'),
    contentSecurityPolicy: {
      useDefaults: false,
      directives: {
        'default-src': ["'self'"],
        // The component library writes its theme into style elements.
        'style-src': ["'self'", "'unsafe-inline'"],
        'img-src': ["'self'", 'data:', 'blob:'],
        'object-src': ["'none'"],
        'base-uri': ["'none'"],
        'form-action': ["'self'"],
        'frame-ancestors': ["'none'"],
      },
    },
  });
  fastify.addHook('onRequest', (request, reply, done) => {
    if (request.url.startsWith('/api/')) void reply.header('cache-control', 'no-store');
    done(request.url.includes('%00') ? invalid('The address holds a NUL character.') : undefined);
  });
}
