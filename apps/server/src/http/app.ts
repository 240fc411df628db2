import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest, LogController } from 'fastify';
import { registerAuthRoutes } from '../accounts/auth-routes.ts';
import { Refusal } from '../api/errors.ts';
import { registerRestRoutes } from '../api/rest-routes.ts';
import { registerTrpcRoute } from '../api/trpc-route.ts';
import type { Config } from '../config.ts';
import { serverLimits } from '../limits.ts';
import type { Services } from '../services.ts';
import { registerSharedFiles } from '../shares/shared-files-route.ts';
import { sendFailure, sendRefusal } from './failures.ts';
import { registerHealth } from './health.ts';
import { createOriginGuard } from './origin-guard.ts';
import { securityHeaders } from './security-headers.ts';
import { registerWebApp } from './web-app.ts';

export interface LogDestination {
  write(line: string): void;
}

export function createApp(config: Config, stream: LogDestination): FastifyInstance {
  return Fastify({
    logger: { level: config.logLevel, stream, formatters: { level: (level) => ({ level }) } },
    // Fastify's own lines hold the whole address, and that of a share link is a secret.
    logController: new LogController({ disableRequestLogging: true }),
    trustProxy: config.trustedProxies.length > 0 && config.trustedProxies,
    bodyLimit: serverLimits.bodyBytes,
    requestTimeout: 120_000,
    // A tRPC batch names all of its procedures in one parameter.
    routerOptions: { maxParamLength: 4000 },
    frameworkErrors: (_, request, reply) => {
      sendRefusal(request, reply, new Refusal('BAD_REQUEST', 'The address is malformed.'));
    },
  });
}

function logRequest(request: FastifyRequest, reply: FastifyReply): void {
  const { method, routeOptions, params } = request;
  const status = reply.statusCode;
  const isRoutine = status < 400 && (method === 'GET' || method === 'HEAD' || routeOptions.url?.endsWith('/validate'));
  const { procedures } = params as { procedures?: string };
  const line = {
    method,
    route: routeOptions.url,
    procedures,
    status,
    ms: Math.round(reply.elapsedTime),
    ip: request.ip,
  };
  request.log[isRoutine ? 'debug' : 'info'](line, 'request');
}

export async function registerRoutes(app: FastifyInstance, services: Services): Promise<void> {
  const { config, db } = services;
  const headers = securityHeaders(config);
  const guardOrigin = createOriginGuard(config);

  // No form can send this type, so another site's page cannot either without asking first.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('application/json', { parseAs: 'string' }, (_, text, done) => done(null, text));
  app.addHook('onRequest', (request, reply, done) => {
    reply.headers(/^\/api\//.test(request.url) ? headers.data : headers.page);
    done(guardOrigin(request));
  });
  if (config.logLevel === 'debug' || config.logLevel === 'info') {
    app.addHook('onResponse', (request, reply, done) => {
      logRequest(request, reply);
      done();
    });
  }
  app.setErrorHandler((error: Parameters<typeof sendFailure>[1], request, reply) =>
    sendFailure(db, error, request, reply),
  );

  registerHealth(app, db);
  registerAuthRoutes(app, services);
  registerTrpcRoute(app, services);
  registerRestRoutes(app, services);
  registerSharedFiles(app, services, headers.data);
  await registerWebApp(app, config.webRoot);
}
