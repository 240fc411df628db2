import { type Contract, type ContractOptions, decodeText, limits } from '@covenant/contract';
import { createModel, type Model, type ModelOptions, parseContract } from '@covenant/model';
import { withReferencedDocuments } from './references.ts';

const causes: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

// No import of Node's modules, so that the library bundles for a browser.
function nodeModules(): { fs: typeof import('node:fs/promises'); url: typeof import('node:url') } {
  if (!globalThis.process?.getBuiltinModule)
    throw new Error('Files can be read only in Node. Use fromText or fromUrl.');
  return { fs: process.getBuiltinModule('node:fs/promises'), url: process.getBuiltinModule('node:url') };
}

/** Reads a file, with a plain message where it cannot. */
export async function readBytes(file: string | URL, mostBytes = Number.POSITIVE_INFINITY): Promise<Uint8Array> {
  const { fs, url } = nodeModules();
  const name = typeof file === 'string' ? file : url.fileURLToPath(file);
  try {
    if ((await fs.stat(file)).size > mostBytes)
      throw new Error(`it is larger than ${limits.textBytes / 1024 / 1024} MB, the limit for a contract`);
    return await fs.readFile(file);
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw Object.assign(new Error(`Cannot read ${name}: ${causes[code] ?? message}.`, { cause: error }), { code });
  }
}

/** UTF-16 takes two bytes where UTF-8 takes one, so the exact limit is applied after decoding. */
export const mostContractBytes = 2 * limits.textBytes + 2;

async function readBeside(address: URL): Promise<Uint8Array | undefined> {
  if (address.protocol !== 'file:' || address.host !== '') return undefined;
  return readBytes(address, mostContractBytes).catch((error: NodeJS.ErrnoException) => {
    // Parsing then reports the reference, with its line.
    if (error.code === 'ENOENT') return undefined;
    throw error;
  });
}

/** Parses the text of a file, with the files that it refers to. */
export async function parseBeside(text: string, file: string | URL, options: ContractOptions): Promise<Contract> {
  const address = typeof file === 'string' ? nodeModules().url.pathToFileURL(file) : file;
  return parseContract(text, await withReferencedDocuments(text, address, readBeside, options));
}

/** The model of a YAML or JSON file. References to other files are followed; nothing is fetched. */
export async function fromFile<T = unknown>(file: string | URL, options: ModelOptions = {}): Promise<Model<T>> {
  const text = decodeText(await readBytes(file, mostContractBytes));
  return createModel<T>(await parseBeside(text, file, options), options);
}
