import { createHash } from 'node:crypto';
import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { z } from 'zod';
import { header } from './backup-format.ts';

export interface BackupRow {
  readonly table: string;
  readonly row: Record<string, unknown>;
  readonly size: number;
}

const headerLine = z.object({ format: z.literal(header.format), version: z.int() });
const rowLine = z.tuple([z.string(), z.record(z.string(), z.unknown())]);
const trailerLine = z.object({ sha256: z.string() });

/** Calls `use` with the first chunk, to choose by, and with all of the chunks. */
async function* afterPeek<Out>(
  source: AsyncIterable<Uint8Array>,
  use: (first: Uint8Array, all: AsyncIterable<Uint8Array>) => AsyncIterable<Out>,
): AsyncGenerator<Out> {
  const chunks = source[Symbol.asyncIterator]();
  const first = await chunks.next();
  if (first.done) return;
  async function* all(): AsyncGenerator<Uint8Array> {
    yield first.value;
    yield* { [Symbol.asyncIterator]: () => chunks };
  }
  yield* use(first.value, all());
}

function unpacked(first: Uint8Array, chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  // A failure also ends the stream that is returned, and reaches its reader.
  return first[0] === 0x1f ? pipeline(chunks, createGunzip(), () => {}) : chunks;
}

/** PowerShell's `>` writes UTF-16, and transfers change line ends. Neither changes what the lines say. */
async function* linesOf(first: Uint8Array, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<string> {
  const decoder = new TextDecoder(first[0] === 0xff ? 'utf-16le' : first[0] === 0xfe ? 'utf-16be' : 'utf-8');
  let unfinished = '';
  for await (const chunk of chunks) {
    const [start, ...others] = decoder.decode(chunk, { stream: true }).split(/[\r\n]+/);
    const lines = [unfinished + start, ...others];
    unfinished = lines.pop() ?? '';
    yield* lines;
  }
  yield unfinished;
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

function checkHeader(value: unknown): void {
  const { data } = headerLine.safeParse(value);
  if (!data) throw new Error('it is not a backup made by "covenant backup"');
  if (data.version > header.version)
    throw new Error('a newer release of Covenant made it; restore it with that release');
}

/** Gives the rows, and throws at the end unless the file was whole. Nothing may be committed before then. */
export async function* readBackup(source: AsyncIterable<Uint8Array>): AsyncGenerator<BackupRow> {
  const hash = createHash('sha256');
  let lineNumber = 0;
  let checksum: string | undefined;
  for await (const untrimmed of afterPeek(afterPeek(source, unpacked), linesOf)) {
    const line = untrimmed.trim();
    if (line === '') continue;
    const value = parseLine(line);
    if (checksum !== undefined) throw new Error('it goes on after its last line');
    if (++lineNumber === 1) checkHeader(value);
    else {
      const { data } = rowLine.safeParse(value);
      checksum = data ? undefined : trailerLine.safeParse(value).data?.sha256;
      if (checksum !== undefined) continue;
      if (!data) throw new Error(`line ${lineNumber} is damaged or cut short`);
      yield { table: data[0], row: data[1], size: line.length };
    }
    hash.update(`${line}\n`);
  }
  if (lineNumber === 0) throw new Error('it is empty');
  if (checksum === undefined) throw new Error(`it is cut short after line ${lineNumber}`);
  if (checksum !== hash.digest('hex'))
    throw new Error('it was changed or damaged after it was made: its checksum is wrong');
}
