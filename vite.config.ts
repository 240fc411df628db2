import { readFile, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';

const { COVENANT_WEB_PORT = '5173', COVENANT_API_PORT = '4001', COVENANT_VITE_CACHE } = process.env;
const root = resolve(import.meta.dirname, 'apps/web');

/** The server sends these in place of the originals. Browsers ask for Brotli only over HTTPS and loopback. */
function precompress(): Plugin {
  async function compress(file: string): Promise<void> {
    const content = await readFile(file);
    const params = { [constants.BROTLI_PARAM_QUALITY]: 6 };
    await writeFile(`${file}.br`, await promisify(brotliCompress)(content, { params }));
    await writeFile(`${file}.gz`, await promisify(gzip)(content));
  }
  return {
    name: 'precompress',
    async writeBundle({ dir = '' }, bundle): Promise<void> {
      const files = Object.keys(bundle).filter((name) => /\.(js|css|ttf)$/.test(name));
      await Promise.all(files.map((name) => compress(resolve(dir, name))));
    },
  };
}

export default defineConfig({
  root,
  cacheDir: COVENANT_VITE_CACHE,
  plugins: [react(), tailwindcss(), precompress()],
  resolve: {
    alias: [
      // monaco-yaml imports by the paths that Monaco had before it gained an export map.
      { find: /^monaco-editor\/esm\/vs\//, replacement: 'monaco-editor/' },
      // @rjsf/core imports this for its own tests without depending on it.
      { find: '@rjsf/validator-ajv8', replacement: resolve(root, 'src/app/absent-module.ts') },
    ],
  },
  worker: { format: 'es' },
  optimizeDeps: {
    // Workers and their tasks are out of the scanner's sight, and a late find reloads the page.
    entries: ['index.html', 'src/**/*.{task,worker}.ts'],
    include: ['monaco-yaml/yaml.worker.js'],
  },
  build: {
    outDir: resolve(import.meta.dirname, 'dist/web'),
    emptyOutDir: true,
    // The page's CSP allows no `data:` fonts.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // Monaco is one large chunk, loaded only with the Code tab.
    chunkSizeWarningLimit: 5000,
  },
  server: {
    host: '127.0.0.1',
    port: Number(COVENANT_WEB_PORT),
    strictPort: true,
    proxy: { '^/(api/|trpc/|healthz|s/[^/]+/.)': `http://127.0.0.1:${COVENANT_API_PORT}` },
  },
});
