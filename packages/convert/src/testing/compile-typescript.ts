import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { scratchFolder } from '../../../../testing/scratch.ts';

const compiler = resolve(import.meta.dirname, '../../../../node_modules/typescript/bin/tsc');

const zodOptions = {
  lib: ['ES2023', 'DOM'],
  skipLibCheck: true,
  noUnusedLocals: true,
  noUncheckedIndexedAccess: true,
  paths: { zod: [resolve(import.meta.dirname, '../../../../node_modules/zod/index.d.ts')] },
};

/** The errors of the real compiler under `--strict`, one line each. */
export function compileTypeScript(files: Record<string, string>, { withZod = false } = {}): string[] {
  const compilerOptions = {
    strict: true,
    noEmit: true,
    types: [],
    lib: ['ES2023'],
    module: 'Preserve',
    allowImportingTsExtensions: true,
    ...(withZod && zodOptions),
  };
  const cwd = scratchFolder({ ...files, 'tsconfig.json': JSON.stringify({ compilerOptions }) });
  const { stdout, stderr, status } = spawnSync(process.execPath, [compiler, '--pretty', 'false'], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const errors = stdout.split('\n').filter((line) => /^\S/.test(line));
  if (status !== 0 && errors.length === 0) throw new Error(`The compiler did not run: ${stderr}`);
  return errors;
}
