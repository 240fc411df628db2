import { DataError } from '../data-error.ts';
import { openLocalFile, openSpool, type Spool } from './local-file.node.ts';

/** A path or `file:` URL (in Node), a file or blob, bytes, or a stream. */
export type DataInput =
  string | URL | Blob | Uint8Array | ArrayBuffer | ReadableStream<Uint8Array> | AsyncIterable<Uint8Array | string>;

/** Bytes that can be read more than once, since the value that decides a column may be its last. */
export interface ByteSource {
  readonly name: string;
  readonly size: number;
  read(start: number, end: number): Promise<Uint8Array>;
  close(): Promise<void>;
}

export const chunkSize = 64 * 1024;
const readSize = 16 * chunkSize;
const heldInMemory = 16 * readSize;

export async function openSource(input: DataInput, name?: string): Promise<ByteSource> {
  if (typeof input === 'string' || input instanceof URL) {
    const file = await openLocalFile(input);
    if ('stream' in file) return fromStream(file.stream, name ?? file.name);
    return { ...file, name: name ?? file.name };
  }
  if (input instanceof Blob) return fromBlob(input, name ?? (input instanceof File ? input.name : ''));
  if (input instanceof ArrayBuffer) return fromBytes(new Uint8Array(input), name ?? '');
  if (input instanceof Uint8Array) return fromBytes(input, name ?? '');
  if (input instanceof ReadableStream) return fromStream(valuesOf(input), name ?? '');
  if (typeof input === 'object' && input !== null && Symbol.asyncIterator in input) {
    return fromStream(input, name ?? ('path' in input && typeof input.path === 'string' ? input.path : ''));
  }
  throw new DataError('The data must be a path, a File or Blob, bytes, or a stream. For records, use validateBatch.');
}

/** The bytes in order, in pieces small enough that the rows of one die young. */
export async function* chunksOf(source: ByteSource, onPosition?: (bytes: number) => void): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < source.size; ) {
    const block = await source.read(start, Math.min(source.size, start + (start === 0 ? chunkSize : readSize)));
    if (block.length === 0) throw new DataError('The file became shorter while it was being read.');
    for (let offset = 0; offset < block.length; offset += chunkSize) {
      onPosition?.(start + Math.min(block.length, offset + chunkSize));
      yield block.subarray(offset, offset + chunkSize);
    }
    start += block.length;
  }
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

/** Safari's streams cannot be iterated. */
export async function* valuesOf<T>(stream: ReadableStream<T>): AsyncGenerator<T> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}

export function fromBytes(bytes: Uint8Array, name: string): ByteSource {
  return { name, size: bytes.length, read: async (start, end) => bytes.subarray(start, end), close: async () => {} };
}

function fromBlob(blob: Blob, name: string): ByteSource {
  async function read(start: number, end: number): Promise<Uint8Array> {
    try {
      return new Uint8Array(await blob.slice(start, end).arrayBuffer());
    } catch {
      throw new DataError('The file was changed or moved after it was chosen. Choose it again.');
    }
  }
  return { name, size: blob.size, read, close: async () => {} };
}

async function fromStream(stream: AsyncIterable<unknown>, name: string): Promise<ByteSource> {
  const held: Uint8Array[] = [];
  let size = 0;
  let spool: Spool | undefined;
  try {
    for await (const piece of stream) {
      const bytes = typeof piece === 'string' ? new TextEncoder().encode(piece) : piece;
      if (!(bytes instanceof Uint8Array)) throw new DataError('The stream must give bytes or text, not records.');
      size += bytes.length;
      // A copy, since a producer may fill the same buffer again.
      held.push(new Uint8Array(bytes));
      if (size > heldInMemory) spool ??= await openSpool();
      if (spool) for (const part of held.splice(0)) await spool.append(part);
    }
  } catch (error) {
    await spool?.close();
    throw error;
  }
  return spool ? { name, size, read: spool.read, close: spool.close } : fromBytes(joinBytes(held), name);
}
