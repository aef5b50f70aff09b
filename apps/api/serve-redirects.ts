import type { FastifyInstance } from 'fastify';
import { domains } from './domains';

/** The query is dropped: it names other pages of the old site, or holds its tokens. */
export function serveRedirects(fastify: FastifyInstance): void {
  for (const [from, to] of domains.manifests.flatMap(({ redirects = {} }) => Object.entries(redirects))) {
    for (const path of [from, `${from}/*`]) fastify.get(path, (_request, reply) => reply.redirect(to, 302));
  }
}
