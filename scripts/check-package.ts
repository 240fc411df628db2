// Installs the package outside the checkout and uses it as its users would. With --git, from the last commit.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { build } from 'vite';

const root = resolve(import.meta.dirname, '..');
const project = mkdtempSync(join(tmpdir(), 'covenant-package-'));
const cli = join(project, 'node_modules/.bin/covenant');

const contract = {
  type: 'object',
  required: ['n'],
  properties: { n: { type: 'integer', coercion: 'coerce_to_integer' } },
};
const files = {
  'package.json': '{ "private": true, "type": "module" }',
  'contract.json': JSON.stringify(contract),
  'rows.csv': 'n\n1\n2\n',
  'use.js': `import { exportContract, fromObject } from 'covenant-contracts';
    const model = fromObject(${JSON.stringify(contract)});
    const { text } = await exportContract(model.contract, 'typescript', { name: 'Row' });
    console.log(JSON.stringify([model.parse({ n: '7' }), text.includes('RowInput')]));`,
  'types.ts': `import { createClient, fromObject, type Model } from 'covenant-contracts';
    const model: Model<{ n: number }> = fromObject<{ n: number }>({});
    // @ts-expect-error The declarations are real types, so a number is no string.
    export const text: string = model.parse({}).n;
    export const client = createClient({ url: 'https://example.com', token: 't' });`,
};

function run(command: string, args: string[], cwd = project): string {
  const { status, stdout } = spawnSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
  assert(status === 0, `${[command, ...args].join(' ')} failed:\n${stdout}`);
  return stdout;
}

function install(): void {
  const source = process.argv.includes('--git')
    ? `git+${pathToFileURL(root).href}`
    : join(project, run('npm', ['pack', '--silent', '--pack-destination', project], root).trim());
  run('npm', ['install', '--loglevel=error', '--prefer-offline', source]);
  for (const name of ['react', 'monaco-editor', 'vite']) {
    assert(!existsSync(join(project, 'node_modules', name)), `${name} must not be installed with the package`);
  }
}

async function bundlesForBrowser(): Promise<void> {
  const loaded: string[] = [];
  await build({
    root: project,
    configFile: false,
    logLevel: 'error',
    plugins: [{ name: 'record-modules', moduleParsed: ({ id }) => void loaded.push(id) }],
    build: { write: false, minify: false, rolldownOptions: { input: join(project, 'use.js') } },
  });
  assert(loaded.some((id) => id.includes('covenant-contracts/dist/index.js')));
  assert.deepEqual(
    loaded.filter((id) =>
      /node_modules\/(fastify|pg|drizzle-orm|better-auth|@electric-sql|@trpc)\/|browser-external:node:/.test(id),
    ),
    [],
  );
}

async function serves(): Promise<void> {
  const env = { ...process.env, COVENANT_LOG_LEVEL: 'warn', DATABASE_URL: undefined };
  const server = spawn(cli, ['serve', '--port', '0'], { cwd: project, env, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    const [line] = await once(createInterface(server.stdout), 'line', { signal: AbortSignal.timeout(120_000) });
    const address = /http:\S+/.exec(String(line))?.[0];
    assert.equal((await fetch(`${address}/healthz`)).status, 200);
    assert.match(await (await fetch(`${address}/`)).text(), /<title>Covenant/);
  } finally {
    if (server.kill()) await once(server, 'exit');
  }
}

const checks: Record<string, () => unknown> = {
  installs: install,
  imports: () => assert.equal(run(process.execPath, ['use.js']).trim(), '[{"n":7},true]'),
  'has types': () =>
    run(process.execPath, [
      join(root, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      'types.ts',
    ]),
  'bundles for a browser, without server code': bundlesForBrowser,
  validates: () => assert.equal(JSON.parse(run(cli, ['validate', 'contract.json', 'rows.csv', '--json'])).valid, 2),
  serves,
};

try {
  for (const [name, content] of Object.entries(files)) writeFileSync(join(project, name), content);
  for (const [name, check] of Object.entries(checks)) {
    await check();
    console.log(`The package ${name}.`);
  }
} finally {
  rmSync(project, { recursive: true, force: true });
}
