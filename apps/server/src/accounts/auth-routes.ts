import { parseCookies } from 'better-auth/cookies';
import { fromNodeHeaders } from 'better-auth/node';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { databaseAnswers, outageMessage, Refusal } from '../api/errors.ts';
import { name, parseInput, shortText } from '../api/inputs.ts';
import { readJsonBody } from '../http/json-body.ts';
import { isLocalVisitor } from '../http/origin-guard.ts';
import { forgiveSignIn, limitPublic, limitSignIn } from '../http/rate-limit.ts';
import { serverLimits } from '../limits.ts';
import type { Services } from '../services.ts';
import { codeHeader, localHeader } from './auth.ts';

const email = shortText(254);
const password = z.string();
const address = shortText(2000).optional();

/** Only these of better-auth's routes exist, and only these keys of their bodies reach it. */
const routes: Readonly<Record<string, { readonly body: z.ZodType; readonly limit?: typeof limitSignIn }>> = {
  'sign-up/email': { body: z.object({ name, email, password }), limit: limitSignIn },
  'sign-in/email': { body: z.object({ email, password, rememberMe: z.boolean().optional() }), limit: limitSignIn },
  'sign-in/social': {
    body: z.object({ provider: z.literal('oidc'), callbackURL: address, errorCallbackURL: address }),
    limit: limitPublic,
  },
  'link-social': {
    body: z.object({ provider: z.literal('oidc'), callbackURL: address, errorCallbackURL: address }),
    limit: limitPublic,
  },
  'change-password': {
    body: z.object({
      currentPassword: password,
      newPassword: password,
      revokeOtherSessions: z.boolean().default(true),
    }),
    limit: limitSignIn,
  },
  'update-user': { body: z.object({ name }) },
  'sign-out': { body: z.object({}) },
};

/** Carries an invitation or the setup code across the visit to the OIDC provider. */
const codeCookie = 'covenant.code';
const callbackPath = '/api/auth/callback/oidc';

async function forward(
  services: Services,
  request: FastifyRequest,
  reply: FastifyReply,
  body?: unknown,
): Promise<FastifyReply> {
  const { auth, config, db } = services;
  const headers = fromNodeHeaders(request.headers);
  headers.delete('content-length');
  headers.set(localHeader, String(isLocalVisitor(config, request)));
  const origin = config.publicUrl ?? `${request.protocol}://${request.host}`;
  // A program such as curl names no origin, and is no other site.
  if (!headers.has('origin')) headers.set('origin', origin);
  const carried = request.method === 'GET' && parseCookies(request.headers.cookie ?? '').get(codeCookie);
  if (carried) headers.set(codeHeader, encodeURIComponent(carried));

  const init = { method: request.method, headers, body: body === undefined ? null : JSON.stringify(body) };
  const response = await auth.handle(new Request(origin + request.url, init));
  if (response.status >= 500) throw new Error(`better-auth answered ${response.status}.`);
  // better-auth takes a failed query for a missing session or user.
  if (response.status >= 400 && !(await databaseAnswers(db))) throw new Refusal('SERVICE_UNAVAILABLE', outageMessage);
  const route = String(request.routeOptions.url);
  // It knows no provider until it has read the provider's description, and tries again on each request.
  if (response.status === 404 && route.endsWith('social'))
    throw new Refusal('SERVICE_UNAVAILABLE', "The sign-on provider cannot be reached. The server's log has the cause.");
  if (response.ok && route.endsWith('sign-in/email')) await forgiveSignIn(services, request);
  for (const [key, value] of response.headers) reply.header(key, value);
  return reply.code(response.status).send(await response.text());
}

export function registerAuthRoutes(app: FastifyInstance, services: Services): void {
  for (const [path, route] of Object.entries(routes)) {
    app.post(`/api/auth/${path}`, { bodyLimit: serverLimits.anonymousBodyBytes }, async (request, reply) => {
      await route.limit?.(services, request);
      const body = parseInput(route.body, readJsonBody(request));
      if (path.endsWith('social') && !services.config.oidcIssuer) {
        throw new Refusal('NOT_FOUND', 'This server has no single sign-on.');
      }
      if (path === 'sign-in/social') {
        const code = encodeURIComponent(String(request.headers[codeHeader] ?? ''));
        reply.header('set-cookie', `${codeCookie}=${code}; Path=${callbackPath}; Max-Age=600; HttpOnly; SameSite=Lax`);
      }
      return forward(services, request, reply, body);
    });
  }
  app.get(callbackPath, { config: { crossSite: true }, exposeHeadRoute: false }, async (request, reply) => {
    await limitPublic(services, request);
    return forward(services, request, reply);
  });
}
