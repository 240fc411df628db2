import { resolve } from 'node:path';
import tailwindcss from '@tailwindcss/vite';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

const { COVENANT_WEB_PORT = '5173', COVENANT_API_PORT = '4000' } = process.env;
const root = resolve(import.meta.dirname, 'apps/web');
// Parsers that the CLI loads on demand are always present here, and React's directives mean nothing to a bundler.
const quiet = { ineffectiveDynamicImport: false, moduleLevelDirective: false, pluginTimings: false };

export default defineConfig({
  root,
  plugins: [react(), tailwindcss()],
  resolve: {
    alias: [
      // monaco-yaml imports by the paths that Monaco had before it gained an export map.
      { find: /^monaco-editor\/esm\/vs\//, replacement: 'monaco-editor/' },
      // @rjsf/core imports this for its own tests without depending on it.
      { find: '@rjsf/validator-ajv8', replacement: resolve(root, 'src/app/absent-module.ts') },
    ],
  },
  worker: { format: 'es', rolldownOptions: { checks: quiet } },
  optimizeDeps: {
    // Workers and their tasks are out of the scanner's sight, and a late find reloads the page.
    entries: ['index.html', 'src/**/*.{task,worker}.ts'],
    include: ['monaco-yaml/yaml.worker.js'],
  },
  build: {
    emptyOutDir: true,
    license: { fileName: 'licences.md' },
    rolldownOptions: { checks: quiet },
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
    // The server refuses a call whose Origin differs from its Host, so the Host must stay the page's.
    proxy: { '^/(api/|healthz|s/[^/]+/.)': { target: `http://127.0.0.1:${COVENANT_API_PORT}`, changeOrigin: false } },
  },
});
