import { spawnSync } from 'node:child_process';
import { readFile, rm, writeFile } from 'node:fs/promises';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { filesUnder } from './files.ts';

/** The workspace packages are not published, so their names become relative paths, and `.ts` becomes `.js`. */
function publishedSpecifier(specifier: string, file: string, root: string, folder: string): string {
  if (specifier.startsWith('.')) return specifier.replace(/\.ts$/, '.js');
  if (!specifier.startsWith('@covenant/')) return specifier;
  const declaration = join(folder, relative(root, fileURLToPath(import.meta.resolve(specifier))));
  return `./${relative(dirname(file), declaration).replaceAll('\\', '/').replace(/\.ts$/, '.js')}`;
}

export async function buildTypes(root: string, out: string): Promise<void> {
  const folder = join(out, 'types');
  await rm(folder, { recursive: true, force: true });
  const compiler = join(root, 'node_modules/typescript/bin/tsc');
  const { status } = spawnSync(process.execPath, [compiler, '-p', 'library', '--outDir', folder], {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) throw new Error('The type declarations could not be written.');
  for (const file of await filesUnder(folder, /\.d\.ts$/)) {
    const text = await readFile(file, 'utf8');
    await writeFile(
      file,
      text.replace(/(?<=(?:from |import\()['"])[^'"]+/g, (specifier) =>
        publishedSpecifier(specifier, file, root, folder),
      ),
    );
  }
}
