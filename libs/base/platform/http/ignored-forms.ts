import { RouteConfig } from '@nestjs/platform-fastify';
import { errorCodes, type FastifyInstance, type FastifyRequest } from 'fastify';

/** Lets a route be sent a URL-encoded form, which it does not read. It goes above the route's access rule. */
export const IgnoresForm = () => RouteConfig({ ignoresForm: true });

export function allowIgnoredForms(fastify: FastifyInstance): void {
  fastify.addContentTypeParser(
    'application/x-www-form-urlencoded',
    { parseAs: 'string' },
    async ({ routeOptions }: FastifyRequest) => {
      if (!('ignoresForm' in routeOptions.config)) throw new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE();
    },
  );
}
