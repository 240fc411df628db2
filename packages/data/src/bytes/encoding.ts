import { encodings } from '../choices.ts';
import { DataError, type Question } from '../data-error.ts';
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
  const sample = Uint8Array.from(words.flatMap((word) => [...word, 0x20]));
  const { analyse } = await import('chardet');
  const ranked = analyse(sample).map(({ name, confidence }) => ({ name: supersetOf(name), confidence }));
  const fitting = latinPages.filter((page) => oddness(decodeAs(page, sample)) <= words.length / 20);
  // Eastern letters mostly read as plausible western ones, so only a fair sample can overrule the commonest page.
  const byLanguage = words.length >= 30 ? ranked.find(({ name }) => fitting.includes(name))?.name : undefined;
  const latin = byLanguage ?? fitting[0];
  if (latin) return latin;
  const script = scripts.filter(([page, letters]) => shareOf(letters, decodeAs(page, sample)) > 0.9);
  const likely = ranked.find(({ name, confidence }) => confidence > 10 && script.some(([page]) => page === name));
  const only = script.length === 1 ? script[0]?.[0] : undefined;
  const guess = only ?? likely?.name;
  if (guess) return guess;
  const { problem } = await undecodableLine(bytes, 'utf-8');
  throw new DataError(`${problem.split(':')[0]}, and the text does not show which encoding it is in.`, question);
}

const latinPages = ['windows-1252', 'windows-1250', 'windows-1254', 'macintosh'];
const scripts: readonly (readonly [string, RegExp])[] = [
  ['windows-1251', /(?<![a-z\p{L}])(?:[А-ЯЁЄІЇҐ]?[а-яёєіїґ]+|[А-ЯЁЄІЇҐ]+)(?!\p{L})|[«»№–—]/gu],
  ['windows-1253', /(?<!\p{L})(?:[Ά-Ϋ]?[ά-ώ]+|[Ά-Ϋ]+)(?!\p{L})|[«»€]/gu],
  ['shift_jis', /[\u3000-\u30ff\u4e00-\u9fff\uff01-\uff5e]/g],
  ['gbk', /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]/g],
  ['big5', /[\u3000-\u303f\u4e00-\u9fff\uff01-\uff5e]/g],
  ['euc-kr', /[\uac00-\ud7af]/g],
];
const supersets: Readonly<Record<string, string>> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-2': 'windows-1250',
  'iso-8859-7': 'windows-1253',
  'iso-8859-9': 'windows-1254',
  gb18030: 'gbk',
};

function supersetOf(name: string): string {
  return supersets[name.toLowerCase()] ?? name.toLowerCase();
}

/** Counts what Latin text does not have: controls, symbols inside words, and long runs of accented letters. */
function oddness(text: string | undefined): number {
  const odd =
    /[\x80-\x9f]|\p{L}[¡-©«-¬®-±³¶¸¹¼-¿×÷†‡‰ˆ˜ƒ‚‹]\p{L}|[¹³¥£¯¿]\p{Ll}{2}|\p{Ll}[À-ÞŠŒŽŸ]|[¡-˿]{4}|(?<![a-zA-Z¡-˿])[¡-˿]{2,3}(?![a-zA-Z¡-˿])/gu;
  return text === undefined ? Number.POSITIVE_INFINITY : (text.match(odd)?.length ?? 0);
}

function shareOf(letters: RegExp, text: string | undefined): number {
  return text === undefined ? 0 : (text.match(letters)?.join('').length ?? 0) / text.replace(/[\0-~]/g, '').length;
}

function decodeAs(encoding: string, bytes: Uint8Array): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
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
