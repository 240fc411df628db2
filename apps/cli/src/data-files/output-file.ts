import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  closeSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { describeFileError, type Sink } from '@covenant/data';
import { UsageError } from '../exit.ts';

const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

function cleanUpAtTheEnd(): void {
  process.once('exit', removeUnfinished);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      removeUnfinished();
      process.kill(process.pid, signal);
    });
  }
}

function statOf(path: string): Stats | undefined {
  try {
    return path === '-' ? fstatSync(0) : statSync(path);
  } catch {
    return undefined;
  }
}

function isSameFile(left: string, right: string): boolean {
  const [first, second] = [statOf(left), statOf(right)];
  // By identity, so that links and other spellings of a path are caught too.
  return first && second ? first.dev === second.dev && first.ino === second.ino : resolve(left) === resolve(right);
}

export function refuseOverwriting(outputs: readonly string[], inputs: readonly string[]): void {
  for (const [index, output] of outputs.entries()) {
    if (inputs.some((input) => isSameFile(input, output))) {
      throw new UsageError(`${output} is an input of this run, and is never overwritten. Choose another name.`);
    }
    if (outputs.slice(0, index).some((other) => isSameFile(other, output))) {
      throw new UsageError(`${output} is named for two outputs. Give each its own file.`);
    }
  }
}

export const standardOutput: Sink = {
  async write(part) {
    if (!process.stdout.write(part)) await once(process.stdout, 'drain');
  },
};

/** Written beside its place under another name, so that it appears whole or not at all. */
export class OutputFile implements Sink {
  private readonly name: string;
  private readonly target: string;
  private readonly partial: string;
  private readonly descriptor: number;

  constructor(name: string) {
    const existing = statOf(name);
    if (existing && !existing.isFile()) throw new UsageError(`Cannot write ${name}: it is not an ordinary file.`);
    this.name = name;
    this.target = existing ? realpathSync(name) : name;
    this.partial = join(
      dirname(this.target),
      `.${basename(this.target).slice(0, 100)}.${randomBytes(4).toString('hex')}.partial`,
    );
    this.descriptor = this.attempt(() => openSync(this.partial, 'ax', existing?.mode));
    if (unfinished.size === 0) cleanUpAtTheEnd();
    unfinished.add(this.partial);
  }

  write(part: string | Uint8Array): void {
    // Members of a gzip file may follow each other, so each part is packed on its own.
    const bytes = /\.gz$/i.test(this.name) ? process.getBuiltinModule('node:zlib').gzipSync(part) : part;
    this.attempt(() => writeFileSync(this.descriptor, bytes));
  }

  readonly clear = (): void => this.attempt(() => ftruncateSync(this.descriptor));

  publish(): void {
    if (fstatSync(this.descriptor).size === 0) this.write('');
    this.attempt(() => {
      fsyncSync(this.descriptor);
      closeSync(this.descriptor);
      renameSync(this.partial, this.target);
    });
    unfinished.delete(this.partial);
  }

  private attempt<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw new UsageError(`Cannot write ${this.name}: ${describeFileError(error)}.`);
    }
  }
}
