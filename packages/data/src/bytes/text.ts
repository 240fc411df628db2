import { DataError } from '../data-error.ts';
import { joinBytes } from './byte-source.ts';
import { guessCodePage, markedEncoding, undecodableLine } from './encoding.ts';

export type OpenBytes = () => AsyncIterable<Uint8Array>;

export interface TextSource {
  /** It can change from UTF-8 during a pass, while all that was read so far is ASCII. */
  readonly encoding: string;
  readonly guessed: boolean;
  chunks(): AsyncGenerator<string>;
}

/** Decodes strictly: a byte that does not fit the encoding is an error, never a replacement character. */
export function openText(
  bytes: OpenBytes,
  start: Uint8Array,
  options: { readonly encoding?: string | undefined; readonly exact?: boolean | undefined },
): TextSource {
  const stated = markedEncoding(start) ?? (options.encoding === undefined ? undefined : canonical(options.encoding));
  const source = { encoding: stated ?? 'utf-8', guessed: false, chunks };

  async function* chunks(): AsyncGenerator<string> {
    let decode = decoderFor(source.encoding);
    let mayGuess = stated === undefined && !source.guessed && !options.exact;
    let first = true;
    for await (const chunk of source.encoding === 'utf-8' ? wholeCharacters(bytes()) : bytes()) {
      let text = decode(chunk);
      if (text === undefined && mayGuess) {
        source.encoding = await guessCodePage(bytes);
        source.guessed = true;
        mayGuess = false;
        decode = decoderFor(source.encoding);
        text = decode(chunk);
      }
      if (text === undefined) throw await undecodableLine(bytes, source.encoding);
      if (text.length !== chunk.length) mayGuess = false;
      yield first ? text.replace(/^\ufeff+/, '') : text;
      first &&= text === '';
    }
    const rest = decode();
    if (rest === undefined) throw await undecodableLine(bytes, source.encoding);
    if (rest) yield rest;
  }
  return source;
}

/** About the first `length` characters, and whether that is all. */
export async function headOf(text: TextSource, length: number): Promise<{ head: string; whole: boolean }> {
  let head = '';
  for await (const chunk of text.chunks()) {
    if (head.length >= length) return { head, whole: false };
    head += chunk;
  }
  return { head, whole: true };
}

const aliases: Readonly<Record<string, string>> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
  'latin-1': 'latin1',
  'utf-8-sig': 'utf-8',
  utf16: 'utf-16le',
  utf16le: 'utf-16le',
};

function canonical(label: string): string {
  try {
    return new TextDecoder(aliases[label.toLowerCase()] ?? label).encoding;
  } catch {
    throw new DataError(`"${label}" is not a known encoding. Usual ones are utf-8, utf-16le and windows-1252.`);
  }
}

/** Gives `undefined` for bytes that do not fit. A call without bytes ends the text. */
type Decode = (chunk?: Uint8Array) => string | undefined;

function decoderFor(encoding: string): Decode {
  return encoding === 'utf-8' ? decoderOfWholeCharacters() : strictDecoder(encoding, () => true);
}

/** For UTF-8 in chunks that cut no character. Node is fastest on ASCII outside streaming mode, and on the rest in it. */
export function decoderOfWholeCharacters(): Decode {
  let isAscii = true;
  const decode = strictDecoder('utf-8', () => !isAscii);
  return (chunk) => {
    const text = decode(chunk);
    isAscii &&= text?.length === chunk?.length;
    return text;
  };
}

/** Outside streaming mode Node 20 reads Windows-1252 as Latin-1, and loses the euro sign. */
function strictDecoder(encoding: string, streams: () => boolean): Decode {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  return (chunk) => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined && streams() });
    } catch {
      return undefined;
    }
  };
}

/** Holds back the end of a chunk where it may be part of a UTF-8 sequence. */
async function* wholeCharacters(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let held: Uint8Array | undefined;
  for await (const next of chunks) {
    const chunk: Uint8Array = held ? joinBytes([held, next]) : next;
    let end = chunk.length;
    for (let at = end - 1; at >= Math.max(0, chunk.length - 3) && (chunk[at] ?? 0) >= 0x80; at--) {
      if ((chunk[at] ?? 0) < 0xc0) continue;
      end = at;
      break;
    }
    held = end < chunk.length ? chunk.subarray(end) : undefined;
    yield chunk.subarray(0, end);
  }
  if (held) yield held;
}
