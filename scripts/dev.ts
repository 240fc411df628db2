import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { createServer } from 'vite';

const root = resolve(import.meta.dirname, '..');
process.env.COVENANT_API_PORT ??= '4000';

const api = spawn(
  process.execPath,
  [
    'node_modules/tsx/dist/cli.mjs',
    'watch',
    '--clear-screen=false',
    'apps/cli/src/main.ts',
    'serve',
    '--port',
    process.env.COVENANT_API_PORT,
  ],
  // Its own address would only mislead: the page is Vite's.
  { cwd: root, stdio: ['ignore', 'ignore', 'inherit'], env: { COVENANT_LOG_LEVEL: 'warn', ...process.env } },
);
const web = await createServer({ configFile: resolve(root, 'vite.config.ts'), clearScreen: false });
await web.listen();
web.printUrls();

for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => api.kill(signal));
process.once('exit', () => api.kill());
api.once('exit', () => void web.close());
