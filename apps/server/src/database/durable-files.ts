import fs from 'node:fs';
import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import { NodeFS } from '@electric-sql/pglite/nodefs';

/** The parts of Emscripten's NODEFS that syncing needs. */
interface HostFiles {
  readonly stream_ops: { fsync?: (stream: { readonly nfd?: number; readonly node: unknown }) => number };
  realPath(node: unknown): string;
}

/** `EIO` as WASI numbers it. */
const inputOutputError = 29;

/** `-F` turns syncing off, and Emscripten's `fdatasync`, the default method, does nothing. */
export const durableStartParams = [
  ...PGlite.defaultStartParams.filter((parameter) => parameter !== '-F'),
  ...['-c', 'fsync=on', '-c', 'wal_sync_method=fsync'],
];

export function syncPath(path: string): void {
  // Windows can sync neither a folder nor a file that is open only for reading.
  const onWindows = process.platform === 'win32';
  if (onWindows && fs.statSync(path).isDirectory()) return;
  const file = fs.openSync(path, onWindows ? 'r+' : 'r');
  try {
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

export function syncTree(folder: string): void {
  for (const name of fs.readdirSync(folder, { recursive: true, encoding: 'utf8' })) syncPath(join(folder, name));
  syncPath(folder);
}

function addSync(files: HostFiles, onSync: () => void): void {
  files.stream_ops.fsync = ({ nfd, node }) => {
    onSync();
    try {
      // Only files have a descriptor of the host; a folder has to be opened.
      if (nfd === undefined) syncPath(files.realPath(node));
      else fs.fsyncSync(nfd);
      return 0;
    } catch {
      return inputOutputError;
    }
  };
}

/** PGlite's file system has no `fsync`, so a power cut would lose commits that it had acknowledged. */
export class DurableFiles extends NodeFS {
  syncs = 0;

  override async init(...parameters: Parameters<NodeFS['init']>): ReturnType<NodeFS['init']> {
    const { emscriptenOpts } = await super.init(...parameters);
    const preRun = [...(emscriptenOpts.preRun ?? [])];
    preRun.push((module) => addSync((module as unknown as { NODEFS: HostFiles }).NODEFS, () => this.syncs++));
    return { emscriptenOpts: { ...emscriptenOpts, preRun } };
  }
}
