// The REST face: each procedure with `openapi` in its meta is also a route under /api/v1.
import { parseJson, stringifyJson } from '@covenant/contract';
import { type AnyTRPCProcedure, callTRPCProcedure } from '@trpc/server';
import type { FastifyInstance, RouteOptions } from 'fastify';
import { generateOpenApiDocument, type OpenApiMeta } from 'trpc-to-openapi';
import { ZodObject } from 'zod';
import manifest from '../../../../package.json' with { type: 'json' };
import { identify } from '../access/caller.ts';
import { readJsonBody } from '../http/json-body.ts';
import { admitBody } from '../http/large-bodies.ts';
import { limitPublic } from '../http/rate-limit.ts';
import { router } from '../router.ts';
import type { Services } from '../services.ts';
import { createValidateRoute } from '../versions/validate-route.ts';
import { createContext } from './context.ts';
import { Refusal } from './errors.ts';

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

/** A misspelt `dryRun` must not publish. */
function refuseUnknownKeys(given: object, known: readonly string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new Refusal('BAD_REQUEST', `${unknown.slice(0, 80)}: is not one of ${known.join(', ')}.`);
}

// trpc-to-openapi's own adapter would round large integers, and hides its routes from Fastify behind a wildcard.
function routeOf(
  services: Services,
  path: string,
  { _def: { type, inputs } }: AnyTRPCProcedure,
): Pick<RouteOptions, 'onRequest' | 'handler'> {
  const keys = inputs.flatMap((schema) => (schema instanceof ZodObject ? Object.keys(schema.shape) : []));
  return {
    onRequest: (request, reply) => admitBody(request, () => identify(services, request, reply)),
    async handler(request, reply) {
      const isRead = request.method !== 'POST';
      const given = isRead ? (request.query as object) : readJsonBody(request, parseJson);
      const input = { ...given, ...(request.params as object) };
      if (!isRead && Object.keys(request.query as object).length > 0)
        throw new Refusal('BAD_REQUEST', 'This route takes its options in the body, not in the address.');
      refuseUnknownKeys(given, keys);
      const output = await callTRPCProcedure({
        router,
        path,
        type,
        ctx: createContext(services, request, reply, 'rest'),
        getRawInput: async () => input,
        signal: undefined,
        batchIndex: 0,
      });
      return reply.type('application/json').send(stringifyJson(output));
    },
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
      ...(path === 'versions.validate' ? createValidateRoute(services) : routeOf(services, path, procedure)),
    });
  }

  let description: string | undefined;
  app.get(`${basePath}/openapi.json`, { config: { crossSite: true } }, async (request, reply) => {
    await limitPublic(services, request);
    description ??= describeApi();
    return reply.type('application/json').send(description);
  });
}
