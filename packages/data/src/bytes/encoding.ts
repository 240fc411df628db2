import { encodings } from '../choices.ts';
import { DataError, type Question } from '../data-error.ts';
import { decodeAs, likeliestPage } from './code-pages.ts';
import type { OpenBytes } from './text.ts';

const question: Question = { option: 'encoding', answers: encodings.slice(2) };
const sampleSize = 32 * 1024;

/** What a byte-order mark says, or the zero bytes of UTF-16 that has none. */
export function markedEncoding(start: Uint8Array): string | undefined {
  const [first, second, third, fourth] = start;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe && third === 0 && fourth === 0) {
    throw new DataError('The file is in UTF-32, which cannot be read. Save it as UTF-8.');
  }
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  const sample = start.subarray(0, 512);
  const even = sample.filter((byte, index) => byte === 0 && index % 2 === 0).length;
  const odd = sample.filter((byte, index) => byte === 0 && index % 2 === 1).length;
  if (odd > sample.length / 4 && even < odd / 8) return 'utf-16le';
  return even > sample.length / 4 && odd < even / 8 ? 'utf-16be' : undefined;
}

/** Names the first line that the encoding does not fit. */
export async function undecodableLine(bytes: OpenBytes, encoding: string): Promise<DataError> {
  const decoder = new TextDecoder(encoding);
  let line = 1;
  let previous = '';
  search: for await (const chunk of bytes()) {
    for (const character of decoder.decode(chunk, { stream: true })) {
      if (character === '\ufffd') break search;
      if (character === '\r' || (character === '\n' && previous !== '\r')) line++;
      previous = character;
    }
  }
  const problem = `Line ${line} is not valid ${encoding.toUpperCase()}: the file is in another encoding, or mixes two.`;
  return new DataError(problem, question);
}

/** The code page of a file that is not UTF-8, judged by its non-ASCII words wherever they are. */
export async function guessCodePage(bytes: OpenBytes): Promise<string> {
  const words = await foreignWords(bytes);
  const valid = words.filter((word) => decodeAs('utf-8', word) !== undefined).length;
  // Legacy text is rarely valid UTF-8 by chance: this is UTF-8 with a stray byte, and a code page would garble it.
  if (valid * 3 >= words.length) throw await undecodableLine(bytes, 'utf-8');
  const guess = await likeliestPage(words);
  if (guess) return guess;
  const { problem } = await undecodableLine(bytes, 'utf-8');
  throw new DataError(`${problem.split(':')[0]}, and the text does not show which encoding it is in.`, question);
}

/** Distinct words with a non-ASCII byte. No second byte of a two-byte code is below 0x40, so those end a word. */
async function foreignWords(bytes: OpenBytes): Promise<Uint8Array[]> {
  const words = new Map<string, Uint8Array>();
  const word = new Uint8Array(1024);
  let length = 0;
  let foreign = false;
  let sampled = 0;
  function endWord(): void {
    if (foreign) {
      words.set(word.subarray(0, length).join(), word.slice(0, length));
      sampled += length;
    }
    length = 0;
    foreign = false;
  }
  for await (const chunk of bytes()) {
    for (const byte of chunk) {
      if (byte < 0x40 || (!foreign && length > 64)) endWord();
      if (byte >= 0x40 && length < word.length) word[length++] = byte;
      if (byte >= 0x80) foreign = true;
    }
    if (sampled > sampleSize) return [...words.values()];
  }
  endWord();
  return [...words.values()];
}
