import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildNode } from './build/node.ts';
import { buildTypes } from './build/types.ts';
import { buildWeb } from './build/web.ts';

const steps = { node: buildNode, types: buildTypes, web: buildWeb };

const { values } = parseArgs({ options: { out: { type: 'string', default: 'dist' }, only: { type: 'string' } } });
const root = resolve(import.meta.dirname, '..');
const out = resolve(root, values.out);
const chosen = Object.entries(steps).filter(([name]) => values.only?.split(',').includes(name) ?? true);

const stamp = join(out, '.built');
await mkdir(out, { recursive: true });
await rm(stamp, { force: true });
for (const [name, step] of chosen) {
  const start = performance.now();
  await step(root, out);
  console.error(`Built ${name} in ${((performance.now() - start) / 1000).toFixed(1)} s`);
}
if (values.only === undefined) await writeFile(stamp, '');
