import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants, gzip } from 'node:zlib';
import { build } from 'vite';
import { filesUnder } from './files.ts';

// The highest setting takes twenty times as long on the editor's code for a tenth fewer bytes.
const brotli = { params: { [constants.BROTLI_PARAM_QUALITY]: 7 } };

/** Browsers ask for Brotli only over https and on localhost, so both forms are kept. */
async function precompress(file: string): Promise<void> {
  const bytes = await readFile(file);
  await writeFile(`${file}.br`, await promisify(brotliCompress)(bytes, brotli));
  await writeFile(`${file}.gz`, await promisify(gzip)(bytes));
}

export async function buildWeb(root: string, out: string): Promise<void> {
  const outDir = join(out, 'web');
  await build({
    configFile: join(root, 'vite.config.ts'),
    logLevel: 'warn',
    build: { outDir },
  });
  await Promise.all((await filesUnder(outDir, /\.(js|css|svg|ttf|wasm)$/)).map(precompress));
}
