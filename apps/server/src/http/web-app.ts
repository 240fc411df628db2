import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import fastifyStatic from '@fastify/static';
import type { FastifyInstance } from 'fastify';
import { Refusal } from '../api/errors.ts';
import { variables } from '../config.ts';

/** Serves the built single-page app, and its page at every address that could be one of its views. */
export async function registerWebApp(app: FastifyInstance, root: string): Promise<void> {
  await app.register(fastifyStatic, {
    root,
    preCompressed: true,
    cacheControl: false,
    dotfiles: 'ignore',
    suppressWarning: true,
    setHeaders(reply, path) {
      // The names in assets/ hold a hash of their content.
      const isHashed = relative(root, path).startsWith(`assets${sep}`);
      reply.header('cache-control', isHashed ? 'public, max-age=31536000, immutable' : 'no-cache');
    },
  });

  app.setNotFoundHandler((request, reply) => {
    const path = request.url.replace(/\?.*/, '');
    const looksLikePage = request.headers.accept?.includes('text/html') || !/\.\w+$/.test(path);
    if (!['GET', 'HEAD'].includes(request.method) || /^\/(api|assets)\//.test(path) || !looksLikePage) {
      throw new Refusal('NOT_FOUND', 'There is nothing at this address. The API is described at /api/v1/openapi.json.');
    }
    if (existsSync(join(root, 'index.html'))) return reply.sendFile('index.html');
    throw new Refusal('NOT_FOUND', `The web app is not built. Run "npm run build", or set ${variables.webRoot}.`);
  });
}
