import type { FastifyInstance } from 'fastify';

/** KMP's routes also answer with `.json` on the end. A setting's name may really end so. */
export function withoutJsonSuffix({ url = '/' }: { url?: string }): string {
  if (!url.includes('.json')) return url;
  return url.replace(/^(\/(?:api\/v1\/(?!settings\/)|members\/public-profile\/)[^?]*)\.json(?=\?|$)/, '$1');
}

const ANY_ORIGIN = {
  'access-control-allow-origin': '*',
  'cross-origin-resource-policy': 'cross-origin',
  'access-control-expose-headers': 'content-disposition, etag, retry-after',
};
const PREFLIGHT = {
  ...ANY_ORIGIN,
  'access-control-allow-methods': 'GET, HEAD',
  'access-control-allow-headers': 'authorization, content-type, x-api-key',
  'access-control-max-age': '86400',
};

const isOpen = (config?: object) => Boolean(config && 'open' in config);

/** Any site's scripts may read the public routes. With `*`, a browser shows them no answer that a cookie went with. */
export function allowCrossOriginReads(fastify: FastifyInstance): void {
  fastify.addHook('onRoute', ({ method, url, config }) => {
    if (method === 'GET' && isOpen(config))
      fastify.options(url, (_, reply) => reply.status(204).headers(PREFLIGHT).send());
  });
  fastify.addHook('onRequest', ({ method, routeOptions }, reply, done) => {
    if ((method === 'GET' || method === 'HEAD') && isOpen(routeOptions.config)) void reply.headers(ANY_ORIGIN);
    done();
  });
}
