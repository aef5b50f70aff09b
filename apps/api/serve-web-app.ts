import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';

// Beside the bundle once built; tests run this file from its source.
const root = [join(__dirname, '../web'), join(__dirname, '../../dist/web')].find((folder) =>
  existsSync(join(folder, 'assets')),
);

/** Serves the built files, and the app's one page for every other address outside the API. */
export async function serveWebApp(fastify: FastifyInstance): Promise<void> {
  if (!root) return;
  await fastify.register(fastifyStatic, { root, serve: false, preCompressed: true });
  fastify.get<{ Params: { '*': string } }>('/*', (request, reply) => {
    const path = request.params['*'];
    if (path.startsWith('api/')) return reply.callNotFound();
    if (path.startsWith('assets/')) return reply.sendFile(path, { maxAge: '1y', immutable: true });
    return reply.sendFile(/^[\w-]+\.\w+$/.test(path) ? path : 'index.html');
  });
}
