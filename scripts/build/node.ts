import { chmod, readdir, rm, writeFile } from 'node:fs/promises';
import { builtinModules } from 'node:module';
import { basename, join } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { esmExternalRequirePlugin } from 'rolldown/plugins';
import manifest from '../../package.json' with { type: 'json' };
import { filesUnder } from './files.ts';
import { licencesOf } from './licences.ts';

// Node loads the heavy libraries at first use; a browser bundler gets plain imports of them.
const onDemand = { node: 'libraries.node', default: 'libraries' };

/**
 * Run-time dependencies stay outside the bundle. The libraries that every command starts with are development
 * dependencies and go inside it, because loading their hundreds of small files would double the start-up time.
 * For the same reason the meta-schemas are taken out of typebox.
 */
function isExternal(id: string): boolean {
  if (id === 'typebox/schema') return false;
  const isDependency = Object.keys(manifest.dependencies).some((name) => id === name || id.startsWith(`${name}/`));
  return isDependency || id === '#libraries';
}

/** We never call ata's native addon. Its own stand-in for the loader keeps `require` out of the library. */
const withoutAddon: Plugin = {
  name: 'without-addon',
  resolveId(id, importer) {
    return id === './native-load' && importer ? this.resolve(`${id}.browser.js`, importer) : undefined;
  },
};

/** The library, the CLI and their threads as one flat folder of shared chunks, so that they share registered rules. */
export async function buildNode(root: string, out: string): Promise<void> {
  for (const name of await readdir(out)) if (name.endsWith('.js')) await rm(join(out, name));
  const threads = (
    await Promise.all(['apps', 'packages'].map((folder) => filesUnder(join(root, folder), /\.thread\.ts$/)))
  ).flat();
  const { output } = await build({
    cwd: root,
    input: {
      index: 'library/index.ts',
      cli: 'apps/cli/src/main.ts',
      ...Object.fromEntries(Object.values(onDemand).map((name) => [name, `packages/model/src/on-demand/${name}.ts`])),
      ...Object.fromEntries(threads.map((file) => [basename(file, '.ts'), file])),
    },
    external: isExternal,
    plugins: [esmExternalRequirePlugin({ external: [/^node:/, ...builtinModules] }), withoutAddon],
    // Not `node`: that would add an import of node:module to the library, which must also bundle for a browser.
    platform: 'neutral',
    treeshake: { moduleSideEffects: [{ test: /node_modules[\\/]typebox[\\/]/, sideEffects: false }] },
    resolve: { mainFields: ['module', 'main'] },
    output: { dir: out, format: 'es', chunkFileNames: '[name]-[hash].js' },
  });
  const imports = { '#libraries': { node: `./${onDemand.node}.js`, default: `./${onDemand.default}.js` } };
  await writeFile(join(out, 'package.json'), JSON.stringify({ type: 'module', imports }));
  await chmod(join(out, 'cli.js'), 0o755);
  const modules = output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
  await writeFile(join(out, 'licences.md'), await licencesOf(modules));
}
