import { fetchRequestHandler } from '@trpc/server/adapters/fetch';
import type { FastifyInstance } from 'fastify';
import { identify } from '../access/caller.ts';
import { bodyText, checkJsonShape } from '../http/json-body.ts';
import { admitBody } from '../http/large-bodies.ts';
import { serverLimits } from '../limits.ts';
import { router } from '../router.ts';
import type { Services } from '../services.ts';
import { createContext } from './context.ts';

const endpoint = '/api/trpc';

export function registerTrpcRoute(app: FastifyInstance, services: Services): void {
  app.route({
    method: ['GET', 'POST'],
    url: `${endpoint}/:procedures`,
    exposeHeadRoute: false,
    onRequest: (request, reply) => admitBody(request, () => identify(services, request, reply)),
    async handler(request, reply) {
      const { method, url } = request;
      const body = bodyText(request);
      checkJsonShape(body);
      const response = await fetchRequestHandler({
        endpoint,
        router,
        req: new Request(`http://localhost${url}`, {
          method,
          headers: { 'content-type': 'application/json' },
          body: body || null,
        }),
        createContext: () => createContext(services, request, reply, 'trpc'),
        allowMethodOverride: true,
        maxBatchSize: serverLimits.batchCalls,
      });
      return reply
        .code(response.status)
        .type('application/json')
        .send(await response.text());
    },
  });
}
