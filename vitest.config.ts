import { readdirSync, readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';
import { shortLivedFlags } from './testing/node-flags.ts';

const files = ['apps', 'packages', 'library', 'docs'].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.test.ts') && !name.includes('node_modules'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
);

// Loading the engine anew for each file would take a fifth of the run, so only files that alter their process do.
const altering = files.filter((file) => /\bvi\.|\bregister(Coercion|Validation)\b/.test(readFileSync(file, 'utf8')));

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: 'shared', include: files, exclude: altering, isolate: false } },
      { extends: true, test: { name: 'alone', include: altering } },
    ],
    execArgv: shortLivedFlags,
    // The default leaves one core idle, which on a small machine is half of them.
    maxWorkers: '100%',
    // These only catch hangs: speed is the benchmark's business, and a busy machine must not fail a test.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
