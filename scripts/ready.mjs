// @ts-check
// Makes a checkout ready to run. Plain JavaScript with no imports from npm, because it runs before the install.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findChromium } from './chromium.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const buildInputs = [
  'apps',
  'packages',
  'library',
  'examples',
  'scripts',
  'package.json',
  'package-lock.json',
  'vite.config.ts',
];

/**
 * @param {string} message
 * @returns {never}
 */
function stop(message) {
  console.error(message);
  process.exit(1);
}

/**
 * @param {string} task
 * @param {string} command
 * @param {string} [advice]
 * @returns {void}
 */
function run(task, command, advice = '') {
  console.error(`${task}…`);
  // Progress goes to standard error, so that `npm pack --json` and the server's address stay alone on the output.
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) stop(`${task} failed: "${command}" ended with the messages above. ${advice}`);
}

/**
 * When a file, or anything in a folder, last changed; 0 if it is not there.
 * @param {string} path
 * @returns {number}
 */
function changedAt(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  const names = readdirSync(path).filter((name) => name !== 'node_modules');
  return Math.max(0, ...names.map((name) => changedAt(join(path, name))));
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19)) stop(`Covenant needs Node 20.19 or later. This is ${process.version}.`);

const wanted = new Set(process.argv.slice(2));

const installedAt = changedAt(join(root, 'node_modules/.package-lock.json'));
const hasBuildTools = existsSync(join(root, 'node_modules/vite'));
if (!wanted.has('--installed') && (!hasBuildTools || installedAt < changedAt(join(root, 'package-lock.json')))) {
  run(
    'Installing dependencies',
    `npm ${installedAt ? 'install --no-save' : 'ci'} --include=dev --ignore-scripts --loglevel=error`,
  );
}

if (wanted.has('--build')) {
  const builtAt = changedAt(join(root, 'dist/.built'));
  if (buildInputs.some((input) => changedAt(join(root, input)) > builtAt)) run('Building', 'npm run --silent build');
}

if (wanted.has('--browser') && !findChromium()) {
  run(
    'Fetching Chromium for the browser tests',
    'npx playwright install chromium',
    'Install Chromium, or set CHROMIUM_PATH.',
  );
}
