import { closeSync, constants, fchmodSync, ftruncateSync, openSync, readFileSync, writeSync } from 'node:fs';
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

export interface FolderLock {
  announceDoor(address: string): void;
  release(): void;
}

export class FolderInUse extends Error {
  /** Where the holder takes an operator's commands, if it is a server on this machine. */
  readonly door: string | undefined;

  constructor(folder: string, lockText: string) {
    const [holder, door] = lockText.split('\n');
    super(
      `The data folder ${folder} is in use by ${holder || 'another process'}. Stop that first, or choose another with --data.`,
    );
    this.door = holder?.endsWith(` on ${hostname()})`) && door?.startsWith('http://127.0.0.1:') ? door : undefined;
  }
}

/** Takes the operating system's lock, which ends with the process however that ends. */
export function lockFolder(folder: string, purpose: string): FolderLock {
  const { tryLock } = loadLocking();
  const path = join(folder, 'lock');
  const file = openSync(path, constants.O_RDWR | constants.O_CREAT, 0o600);
  if (!tryLock(file, lockedByte, 1)) {
    closeSync(file);
    throw new FolderInUse(folder, readFileSync(path, 'utf8'));
  }
  ftruncateSync(file);
  const end = writeSync(file, `${purpose} (process ${process.pid} on ${hostname()})\n`, 0);
  return {
    announceDoor(address) {
      // A copy or a volume's driver may have opened the file to others, and the address holds a key.
      try {
        fchmodSync(file, 0o600);
      } catch {
        return;
      }
      writeSync(file, `${address}\n`, end);
    },
    release: () => closeSync(file),
  };
}
