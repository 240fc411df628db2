// Node's modules are fetched at run time, so that the library still bundles for a browser.
import type { FileHandle } from 'node:fs/promises';
import { DataError, messageOf } from '../data-error.ts';
import { shorten } from '../wording.ts';
import type { ByteSource } from './byte-source.ts';

export interface Spool extends Pick<ByteSource, 'read' | 'close'> {
  append(bytes: Uint8Array): Promise<void>;
}

const causes: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program holds it open',
};

export function describeFileError(error: unknown): string {
  return causes[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
}

function inNode(): boolean {
  return typeof globalThis.process?.getBuiltinModule === 'function';
}

/** A pipe, as `<(command)` makes, can be read only once and so comes back as a stream. */
export async function openLocalFile(
  path: string | URL,
): Promise<ByteSource | { name: string; stream: AsyncIterable<Uint8Array> }> {
  const name = path instanceof URL ? decodeURIComponent(path.pathname) : path;
  if (!inNode()) throw new DataError('A path can be read only in Node. Pass a File or a Blob.');
  if (name.includes('\n')) throw new DataError('A string is taken as a path. Pass text as new Blob([text]).');
  try {
    const handle = await process.getBuiltinModule('node:fs/promises').open(path);
    const facts = await handle.stat();
    if (facts.isFile()) return { name, size: facts.size, ...readerOf(handle) };
    if (!facts.isDirectory()) return { name, stream: handle.createReadStream() };
    await handle.close();
    throw new Error(causes.EISDIR);
  } catch (error) {
    throw new DataError(`Cannot read ${shorten(name, 300)}: ${describeFileError(error)}.`);
  }
}

/** A private file that has no name, so that nothing is left behind however the process ends. */
export async function openSpool(): Promise<Spool | undefined> {
  if (!inNode()) return undefined;
  const { open, unlink } = process.getBuiltinModule('node:fs/promises');
  const folder = process.getBuiltinModule('node:os').tmpdir();
  const path = process.getBuiltinModule('node:path').join(folder, `covenant-${crypto.randomUUID()}`);
  function fail(error: unknown): never {
    throw new DataError(`Cannot keep a copy of the stream in ${folder}: ${describeFileError(error)}.`);
  }
  const handle = await open(path, 'wx+', 0o600).catch(fail);
  await unlink(path);
  return { ...readerOf(handle), append: (bytes) => handle.writeFile(bytes).catch(fail) };
}

function readerOf(handle: FileHandle): Pick<ByteSource, 'read' | 'close'> {
  async function read(start: number, end: number): Promise<Uint8Array> {
    const bytes = new Uint8Array(end - start);
    let filled = 0;
    while (filled < bytes.length) {
      const { bytesRead } = await handle.read(bytes, filled, bytes.length - filled, start + filled);
      if (bytesRead === 0) break;
      filled += bytesRead;
    }
    return bytes.subarray(0, filled);
  }
  return { read, close: () => handle.close() };
}
