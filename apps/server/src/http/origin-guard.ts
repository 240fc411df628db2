import type { FastifyRequest } from 'fastify';
import { Refusal } from '../api/errors.ts';
import { type Config, variables } from '../config.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    /** Another site may lead to this route, or fetch it: it changes nothing and reads no session. */
    crossSite?: boolean;
  }
}

export function isLoopback(host: string): boolean {
  return /^((.+\.)?localhost|127(\.\d+){3}|\[?::1\]?)$/i.test(host);
}

/** Whether anyone but this machine's own users could reach the server, as far as its settings say. */
export function isExposed({ host, publicUrl, trustedProxies }: Config): boolean {
  return (
    !isLoopback(host) ||
    trustedProxies.length > 0 ||
    (publicUrl !== undefined && !isLoopback(new URL(publicUrl).hostname))
  );
}

export function isLocalVisitor(config: Config, { headers, hostname }: FastifyRequest): boolean {
  const relayed = 'x-forwarded-for' in headers || 'forwarded' in headers || 'x-real-ip' in headers;
  return !isExposed(config) && !relayed && isLoopback(hostname);
}

/** Gives the refusal for a request that another site made a browser send. */
export function createOriginGuard(config: Config): (request: FastifyRequest) => Refusal | undefined {
  const origins = new Set([...config.trustedOrigins, ...(config.publicUrl ? [config.publicUrl] : [])]);
  const hostnames = new Set([...origins].map((origin) => new URL(origin).hostname));
  const checksHost = isLoopback(config.host);

  return (request) => {
    // A site can point its own name at 127.0.0.1, and its pages then count as the same origin.
    if (checksHost && !isLoopback(request.hostname) && !hostnames.has(request.hostname)) {
      return new Refusal(
        'FORBIDDEN',
        `This server does not answer to that name. Set ${variables.publicUrl} to its address.`,
      );
    }
    const { origin, 'sec-fetch-site': site = 'none' } = request.headers;
    const isOurs = origin
      ? origins.has(origin) || origin.replace(/^https?:\/\//, '') === request.host
      : site === 'none' || site === 'same-origin';
    if (isOurs) return undefined;
    const { url, config: route } = request.routeOptions;
    if (route.crossSite || !url?.startsWith('/api/')) return undefined;
    return new Refusal(
      'FORBIDDEN',
      `Requests from other sites are refused. If that site is yours, add it to ${variables.trustedOrigins}.`,
    );
  };
}
