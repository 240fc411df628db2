import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import fastifyStatic from '@fastify/static';
import Fastify, { type FastifyInstance } from 'fastify';

const version = '0.1.14';
export const peerName = `Data Contract Editor ${version}`;

/** The peer is no dependency: its package is fetched once, into a folder that git ignores. */
function fetchPeer(): string {
  const cwd = resolve(import.meta.dirname, '../../.covenant', `datacontract-editor-${version}`);
  const dist = join(cwd, 'package/dist');
  if (existsSync(dist)) return dist;
  mkdirSync(cwd, { recursive: true });
  const archive = execFileSync('npm', ['pack', '--silent', `datacontract-editor@${version}`], {
    cwd,
    encoding: 'utf8',
  });
  execFileSync('tar', ['-xzf', archive.trim()], { cwd });
  return dist;
}

const page = `<!doctype html>
<link rel="stylesheet" href="/datacontract-editor.css">
<style>html, body, #root { height: 100%; margin: 0 }</style>
<div id="root"></div>
<script type="module">
  import { init } from '/datacontract-editor.es.js';
  init({ container: '#root', yaml: await (await fetch('/contract.yaml')).text() });
</script>`;

// The peer would otherwise fetch its schema from the internet.
const ownOriginOnly = "default-src 'self' 'unsafe-inline' 'unsafe-eval' data: blob:";

/** Serves the peer on loopback, with an ODCS contract open and its default settings. */
export async function servePeer(contract: string): Promise<FastifyInstance> {
  const app = Fastify({ forceCloseConnections: true });
  app.addHook('onRequest', async (_, reply) => void reply.header('content-security-policy', ownOriginOnly));
  await app.register(fastifyStatic, { root: fetchPeer(), index: false });
  app.get('/', (_, reply) => reply.type('text/html').send(page));
  app.get('/contract.yaml', () => contract);
  await app.listen({ host: '127.0.0.1', port: 0 });
  return app;
}
