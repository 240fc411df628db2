import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';

const root = resolve(import.meta.dirname, '../../../..');

/** `npm test` builds first and runs what users run. A bare `vitest` runs the source. */
export const runsBuild = process.env.npm_lifecycle_event === 'test';
export const nodeArguments = runsBuild
  ? []
  : ['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href];
export const cliArguments = [...nodeArguments, resolve(root, runsBuild ? 'dist/cli.js' : 'apps/cli/src/main.ts')];

export async function runCli(
  args: string[],
  options: { input?: string | Uint8Array; cwd?: string; env?: Record<string, string | undefined> } = {},
) {
  const child = spawn(process.execPath, [...cliArguments, ...args], {
    cwd: options.cwd ?? root,
    env: { ...process.env, ...options.env },
  });
  // A command that refuses its arguments exits without reading its input.
  child.stdin.on('error', () => {});
  child.stdin.end(options.input);
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
  return { status: status as number, stdout, stderr };
}
