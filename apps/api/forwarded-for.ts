import type { FastifyInstance } from 'fastify';

const withoutPort = (hop: string) => hop.trim().replace(/^(?:\[(.+)\]|([\d.]+))(?::\d+)?$/, '$1$2');

/** Some proxies add the caller's port, which would make each connection a new caller to limits and allow-lists. */
export function dropForwardedPorts(fastify: FastifyInstance): void {
  fastify.addHook('onRequest', ({ raw: { headers } }, _reply, done) => {
    const hops = headers['x-forwarded-for'];
    if (typeof hops === 'string') headers['x-forwarded-for'] = hops.split(',').map(withoutPort).join(', ');
    done();
  });
}
