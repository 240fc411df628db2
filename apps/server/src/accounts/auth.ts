import { type BetterAuthOptions, betterAuth } from 'better-auth';
import { drizzleAdapter } from 'better-auth/adapters/drizzle';
import { APIError } from 'better-auth/api';
import { genericOAuth } from 'better-auth/plugins/generic-oauth';
import type { FastifyBaseLogger } from 'fastify';
import type { User } from '../access/caller.ts';
import type { Config } from '../config.ts';
import type { Database } from '../database/database.ts';
import { accounts, sessions, users, verifications } from '../database/schema.ts';
import { storedSecret } from '../database/settings.ts';
import { admit, setupCodeOf, welcome } from './admission.ts';

export interface Auth {
  readonly setupCode: string;
  handle(request: Request): Promise<Response>;
  session(headers: Headers): Promise<{ user: User | undefined; renewedCookies: string[] }>;
}

/** Our routes set these on the request that they hand to better-auth, whose hooks read them. */
export const codeHeader = 'x-covenant-code';
export const localHeader = 'x-covenant-local';

export const passwordLength = { least: 8, most: 128 } as const;

function userOf({ id, name, email, isAdmin }: { id: string; name: string; email: string; isAdmin?: unknown }): User {
  return { id, name, email, isAdmin: isAdmin === true };
}

function oidcPlugins({ oidcIssuer, oidcClientId, oidcClientSecret }: Config): ReturnType<typeof genericOAuth>[] {
  if (!oidcIssuer || !oidcClientId) return [];
  const provider = {
    providerId: 'oidc',
    discoveryUrl: `${oidcIssuer.replace(/\/$/, '')}/.well-known/openid-configuration`,
    clientId: oidcClientId,
    clientSecret: oidcClientSecret,
    scopes: ['openid', 'email', 'profile'],
    pkce: true,
    requireIdTokenVerification: true,
    disableProviderLogout: true,
  };
  return [
    genericOAuth({ config: [{ ...provider, mapProfileToUser: ({ name, email }) => ({ name: name || email || '' }) }] }),
  ];
}

function signUpHooks(database: Database, config: Config, setupCode: string): BetterAuthOptions['databaseHooks'] {
  return {
    user: {
      create: {
        async before(user, context) {
          const headers = context?.request?.headers;
          const admission = await admit({ db: database.db, config }, setupCode, {
            email: user.email,
            code: headers?.get(codeHeader) || undefined,
            isLocal: headers?.get(localHeader) === 'true',
            viaOidc: context?.path.startsWith('/callback/') ?? false,
          });
          if ('code' in admission) throw new APIError('FORBIDDEN', admission);
          return { data: { ...user, ...admission } };
        },
        after: (user, context) =>
          welcome(database, userOf(user), context?.request?.headers.get(codeHeader) || undefined),
      },
    },
  };
}

export async function createAuth(database: Database, config: Config, log: FastifyBaseLogger): Promise<Auth> {
  const secret = config.secret ?? (await storedSecret(database.db));
  const setupCode = setupCodeOf(config, secret);
  const auth = betterAuth({
    secret,
    // Only OIDC makes addresses from this, and OIDC needs the public one.
    baseURL: config.publicUrl ?? 'http://localhost',
    // The origin guard has by now refused every origin that is not ours.
    trustedOrigins: (request) => [request && new URL(request.url).origin, request?.headers.get('origin')],
    database: drizzleAdapter(database.db, {
      provider: 'pg',
      schema: { user: users, session: sessions, account: accounts, verification: verifications },
    }),
    emailAndPassword: {
      enabled: true,
      minPasswordLength: passwordLength.least,
      maxPasswordLength: passwordLength.most,
    },
    user: { additionalFields: { isAdmin: { type: 'boolean', defaultValue: false, input: false } } },
    // Nobody's address is verified here, so a shared address is no proof that two accounts are one person's.
    account: { encryptOAuthTokens: true, accountLinking: { disableImplicitLinking: true } },
    session: { expiresIn: 30 * 24 * 60 * 60 },
    databaseHooks: signUpHooks(database, config, setupCode),
    plugins: oidcPlugins(config),
    // Ours counts in the database and knows which proxies to believe.
    rateLimit: { enabled: false },
    advanced: {
      cookiePrefix: 'covenant',
      useSecureCookies: config.publicUrl?.startsWith('https:') ?? false,
      // better-auth turns this check off by itself where NODE_ENV is "test".
      disableOriginCheck: false,
      ipAddress: { disableIpTracking: true },
    },
    onAPIError: { throw: true, errorURL: '/' },
    telemetry: { enabled: false },
    // The arguments after the message, and a failed query's later lines, can hold tokens.
    logger: {
      level: 'error',
      log: (_, message) => log.warn({ cause: String(message).split('\n')[0] }, 'sign-in problem'),
    },
  });
  await auth.$context;
  return {
    setupCode,
    handle: auth.handler,
    async session(headers) {
      const { response, headers: answer } = await auth.api.getSession({ headers, returnHeaders: true });
      return { user: response ? userOf(response.user) : undefined, renewedCookies: answer.getSetCookie() };
    },
  };
}
