import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../../../testing/scratch.ts';
import { cliArguments } from './testing/run-cli.ts';

const manual = readFileSync(new URL('../../../docs/ci.md', import.meta.url), 'utf8');
const recipe = /^```sh ci\n([\s\S]*?)^```$/m.exec(manual)![1]!;
const command = [process.execPath, ...cliArguments].map((part) => JSON.stringify(part)).join(' ');

const orders = (statuses: string) =>
  `title: Orders\ntype: object\nrequired: [status]\nproperties:\n  status: { enum: [${statuses}] }\n`;

test("the manual's CI recipe passes a safe change, and fails on a break and on bad data", () => {
  const cwd = scratchFolder({});
  const write = (name: string, text: string) => writeFileSync(join(cwd, name), text);
  const read = (name: string) => readFileSync(join(cwd, name), 'utf8');
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], { cwd, stdio: 'pipe' });
  for (const folder of ['contracts', 'data']) mkdirSync(join(cwd, folder));
  write('contracts/orders.yaml', orders('new, paid'));
  git('init');
  git('add', '.');
  git(
    'update-ref',
    'refs/remotes/origin/main',
    String(git('commit-tree', '-m', 'First', String(git('write-tree')).trim())).trim(),
  );

  function run(statuses: string, rows: string) {
    write('contracts/orders.yaml', orders(statuses));
    write('data/orders.csv', `status\n${rows}\n`);
    return spawnSync('sh', ['-c', recipe.replaceAll('npx covenant', command)], { cwd }).status;
  }

  expect([run('new, paid, lost', 'lost'), read('changes.md')]).toEqual([0, expect.stringContaining('lost')]);
  expect([run('new', 'new'), read('changes.md')]).toEqual([1, expect.stringContaining('paid')]);
  expect([run('new, paid', 'lost'), read('report.xml')]).toEqual([1, expect.stringContaining('<failure')]);
});
