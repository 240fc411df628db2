// The REST face: each procedure with `openapi` in its meta is also a route under /api/v1.
import { parseJson, stringifyJson } from '@covenant/contract';
import { type AnyTRPCProcedure, callTRPCProcedure } from '@trpc/server';
import type { FastifyInstance, RouteOptions } from 'fastify';
import { generateOpenApiDocument, type OpenApiMeta } from 'trpc-to-openapi';
import manifest from '../../../../package.json' with { type: 'json' };
import { identify } from '../access/caller.ts';
import { readJsonBody } from '../http/json-body.ts';
import { admitBody } from '../http/large-bodies.ts';
import { limitPublic } from '../http/rate-limit.ts';
import { router } from '../router.ts';
import type { Services } from '../services.ts';
import { createValidateHandler } from '../versions/validate-route.ts';
import { createContext } from './context.ts';

const basePath = '/api/v1';

function describeApi(): string {
  const document = generateOpenApiDocument(router, {
    title: 'Covenant',
    description: 'List, read, publish, export and compare data contracts, and validate records against them.',
    version: manifest.version,
    baseUrl: basePath,
    securitySchemes: { token: { type: 'http', scheme: 'bearer', description: 'An API token, made in Settings' } },
  });
  return JSON.stringify(document);
}

// trpc-to-openapi's own adapter would round large integers, and hides its routes from Fastify behind a wildcard.
function handlerOf(services: Services, path: string, { _def: { type } }: AnyTRPCProcedure): RouteOptions['handler'] {
  return async (request, reply) => {
    const given = request.method === 'GET' ? (request.query as object) : readJsonBody(request, parseJson);
    const input = { ...given, ...(request.params as object) };
    const ctx = createContext(services, request, reply, 'rest');
    const output = await callTRPCProcedure({
      router,
      path,
      type,
      ctx,
      getRawInput: async () => input,
      signal: undefined,
      batchIndex: 0,
    });
    return reply.type('application/json').send(stringifyJson(output));
  };
}

export function registerRestRoutes(app: FastifyInstance, services: Services): void {
  // The router's type nests these, but at run time they are flat, by dotted path.
  const procedures = router._def.procedures as unknown as Record<string, AnyTRPCProcedure>;
  for (const [path, procedure] of Object.entries(procedures)) {
    const { openapi } = (procedure._def.meta ?? {}) as OpenApiMeta;
    if (!openapi) continue;
    app.route({
      method: openapi.method,
      url: basePath + openapi.path.replace(/\{(\w+)\}/g, ':$1'),
      onRequest: (request, reply) => admitBody(request, () => identify(services, request, reply)),
      handler: path === 'versions.validate' ? createValidateHandler(services) : handlerOf(services, path, procedure),
    });
  }

  let description: string | undefined;
  app.get(`${basePath}/openapi.json`, { config: { crossSite: true } }, async (request, reply) => {
    await limitPublic(services, request);
    description ??= describeApi();
    return reply.type('application/json').send(description);
  });
}
