import { closeSync, constants, ftruncateSync, openSync, readFileSync, writeSync } from 'node:fs';
import { createRequire } from 'node:module';
import { hostname } from 'node:os';
import { join } from 'node:path';

// Windows keeps others from reading a locked range, so the lock lies beyond the holder's name.
const lockedByte = 4096;

/** Pinned at 1.5.0, which has no types: 1.6.0 crashes Node 20 as it loads. */
function loadLocking(): { tryLock(file: number, offset: number, length: number): boolean } {
  try {
    return createRequire(import.meta.url)('fs-native-extensions');
  } catch {
    throw new Error(
      `The embedded database needs file locks, which are not available on this system (${process.platform} ` +
        `${process.arch}; Linux needs glibc). Set DATABASE_URL to use PostgreSQL.`,
    );
  }
}

/** Takes the operating system's lock, which ends with the process however that ends. Gives the release. */
export function lockFolder(folder: string, purpose: string): () => void {
  const { tryLock } = loadLocking();
  const path = join(folder, 'lock');
  const file = openSync(path, constants.O_RDWR | constants.O_CREAT, 0o600);
  if (!tryLock(file, lockedByte, 1)) {
    closeSync(file);
    const holder = readFileSync(path, 'utf8').trim() || 'another process';
    throw new Error(
      `The data folder ${folder} is in use by ${holder}. Stop that first, or choose another with --data.`,
    );
  }
  ftruncateSync(file);
  writeSync(file, `${purpose} (process ${process.pid} on ${hostname()})\n`, 0);
  return () => closeSync(file);
}
