import type { INestApplication } from '@nestjs/common';
import type { OpenAPIObject } from '@nestjs/swagger';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import swaggerUiFolder from 'swagger-ui-dist/absolute-path';
import { Actors, Registry } from '@chancery/platform';
import { describeApi } from './openapi';

const PAGE = `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Chancery API</title><link rel="icon" href="/icon.svg"><link rel="stylesheet" href="/api-docs/ui/swagger-ui.css">
<main id="docs"></main><script src="/api-docs/ui/swagger-ui-bundle.js"></script><script src="/api-docs/start.js"></script>`;

// Without `validatorUrl: null` the page would call an outside service.
const START = `SwaggerUIBundle({ url: '/api-docs/openapi.json', dom_id: '#docs', validatorUrl: null, docExpansion: 'none' });`;

/** Swagger UI, and the spec of the plugins that are switched on. */
export async function serveApiDocs(fastify: FastifyInstance, app: INestApplication): Promise<void> {
  const specs = new Map<string, OpenAPIObject>();
  fastify.get('/api-docs', (_, reply) => reply.type('text/html').send(PAGE));
  fastify.get('/api-docs/start.js', (_, reply) => reply.type('text/javascript').send(START));
  fastify.get('/api-docs/openapi.json', async (_, reply) => {
    await app.get(Actors).anonymous();
    const manifests = app.get(Registry).activeManifests;
    const key = manifests.map(({ name }) => name).join();
    if (!specs.has(key)) specs.set(key, describeApi(app, manifests));
    return reply.header('access-control-allow-origin', '*').send(specs.get(key));
  });
  await fastify.register(fastifyStatic, {
    root: swaggerUiFolder(),
    prefix: '/api-docs/ui/',
    decorateReply: false,
    index: false,
  });
}
