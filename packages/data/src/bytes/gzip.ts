import { DataError } from '../data-error.ts';
import { valuesOf } from './byte-source.ts';

// Small pieces bound what one write can inflate to before anyone reads it.
const pieceSize = 16 * 1024;

export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream('gzip');
  const writer = writable.getWriter();
  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      for (let start = 0; start < chunk.length; start += pieceSize) {
        await writer.write(chunk.slice(start, start + pieceSize));
      }
    }
    await writer.close();
  }
  // Any fault of the feed surfaces on the reading side.
  feed().catch((error) => writer.abort(error).catch(() => undefined));
  try {
    yield* valuesOf(readable);
  } catch (error) {
    throw error instanceof DataError ? error : new DataError('The gzip file is damaged or cut short.');
  }
}
